package dev.sluice.batches;

import dev.sluice.database.Database;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Finds the payments, of any kind, that an account has lately made and not got back. */
final class RecentPayments {
  static final int DAYS = 7;

  // Matched by grouping, which takes one pass whatever the planner expects of the arrays' sizes.
  private static final String MATCHING =
      """
      with paid as (
        select reference as id, (select recipient from transfer where id = reference) as payee, asset, -stroops as stroops
        from (select * from transfer_posting
              where starts_with(holder, 'acct_') and holder = $1 and created_at > $2 and stroops < 0
              order by created_at desc limit %1$d) newest
        where not exists (select from transfer_return where transfer = reference)
        union all
        select id, recipient, asset, deposited_stroops
        from (select * from stream where payer = $1 order by id desc limit %1$d) newest
        where created_at > $2 and refunded_stroops < deposited_stroops
        union all
        select id, agent, asset, stroops
        from (select * from remittance_terms where sender = $1 and opened_at > $2 order by opened_at desc limit %1$d) newest
        where (select status from remittance_state where id = newest.id) not in ('failed', 'cancelled')
      ), both_sides as (
        select party, '' as memo, asset, stroops, paid.id, null::bigint as place
        from paid, lateral (select * from account where account.id = payee limit 1) account,
          unnest(array[account.id, address, tag]) party
        union all
        select destination, coalesce(memo, ''), asset, stroops, id, null
        from (select * from payout where account = $1 order by id desc limit %1$d) newest
        where created_at > $2 and status <> 'failed' and purpose = 'withdrawal'
        union all
        select party, memo, asset, stroops, null, place
        from unnest($3::text[], $4::text[], $5::text[], $6::bigint[]) with ordinality asked (party, memo, asset, stroops, place)
      )
      select max(id) as id, array_agg(place) filter (where place is not null) as places
      from both_sides group by party, memo, asset, stroops
      having count(id) > 0 and count(place) > 0
      """
          .formatted(2 * ParsedFile.MAX_ROWS);

  /** What a row pays, and to whom. */
  record Payment(Payee payee, Asset asset, Amount amount) {}

  private final Database database;

  RecentPayments(Database database) {
    this.database = database;
  }

  /** The id of an earlier payment, for each of these that has one like it. */
  Future<Map<Payment, String>> like(String account, List<Payment> asked) {
    Tuple parameters =
        Tuple.of(account, OffsetDateTime.now(ZoneOffset.UTC).minusDays(DAYS))
            .addArrayOfString(texts(asked, payment -> payment.payee().party()))
            .addArrayOfString(texts(asked, payment -> payment.payee().memo()))
            .addArrayOfString(texts(asked, payment -> payment.asset().toString()))
            .addArrayOfLong(
                asked.stream().map(payment -> payment.amount().stroops()).toArray(Long[]::new));
    return database
        .execute(MATCHING, parameters)
        .map(
            rows -> {
              Map<Payment, String> found = new HashMap<>();
              for (Row row : rows) {
                for (long place : row.getArrayOfLongs("places")) {
                  found.put(asked.get((int) place - 1), row.getString("id"));
                }
              }
              return found;
            });
  }

  private static String[] texts(List<Payment> asked, Function<Payment, String> column) {
    return asked.stream().map(column).toArray(String[]::new);
  }
}
