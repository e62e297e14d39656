package dev.sluice.settlements;

import dev.sluice.books.RowTable;
import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.database.Enums;
import dev.sluice.http.Json;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.util.List;
import java.util.stream.Stream;

/** Finds the payments that await settlement, through two partial indexes that hold only those. */
final class BacklogStore {
  /**
   * The ids of a merchant's oldest unsettled payments in one asset, up to a settlement's limits.
   *
   * @param credits how many of them were not deductions
   * @param delayed the money of the payments that the delay leaves out
   * @param reserved the money in the balance that belongs to payments of settlements in progress,
   *     and that those payments can still ask for. It is read only for a settlement of the balance
   * @param balance the merchant's balance at the same moment
   */
  record Backlog(
      String key,
      List<String> payments,
      int credits,
      Amount delayed,
      Amount reserved,
      Amount balance) {
    /** Whether every payment still waits, and on the same side, now that its row is locked. */
    boolean matches(List<SettlementItem> waiting) {
      return waiting.size() == payments.size()
          && waiting.stream().filter(item -> item.stroops() >= 0).count() == credits;
    }
  }

  /**
   * A payment in a settlement cannot be marked by another. Two parts of its money can be in the
   * balance meanwhile: what it is worth beyond its item, as after a dropped refund, and what a
   * float held back of its item, which it asks for again if the settlement fails.
   */
  private static final String RESERVED =
      """
      select least(coalesce(sum(beyond), 0) + coalesce(max(
               case when covered > stroops
                    then least(covered - stroops,
                               coalesce((instruction::json ->> 'keep')::numeric * 10000000, 0)) end), 0),
             9223372036854775807)::bigint
      from settlement,
        lateral (select sum(taken) as covered,
                        sum(greatest(net_stroops::numeric - settled_stroops - taken, 0)) as beyond
                 from unnest(string_to_array(lines, ' ')) line,
                   lateral (select split_part(line, ':', 2)::bigint as taken) item,
                   lateral (select net_stroops, settled_stroops from payment
                            where id = split_part(line, ':', 1) limit 1) paid) items
      where source = 'balance' and merchant = owner and asset = owed_asset and status = 'processing'
      """;

  /** Its key is {@link #key(String, Asset, Coverage)}. Deductions are never delayed. */
  static final RowTable<Backlog> OLDEST =
      RowTable.lookup(
          Backlog::key,
          """
          select key,
            array(select id from payment where merchant = owner and paid_asset = owed_asset
                    and unsettled_stroops < 0 order by id limit %1$d) as deductions,
            array(select id from payment where merchant = owner and paid_asset = owed_asset
                    and unsettled_stroops >= 0 and (delay = 0 or %3$s <= cutoff)
                  order by id limit %2$d) as credits,
            (%4$s) as reserved_stroops,
            (select least(coalesce(sum(unsettled_stroops), 0), 9223372036854775807)::bigint from payment
             where delay > 0 and merchant = owner and paid_asset = owed_asset
               and unsettled_stroops >= 0 and %3$s > cutoff) as delayed_stroops,
            coalesce((select stroops from balance where holder = owner and asset = owed_asset), 0) as balance_stroops
          from unnest($1::text[]) key,
            lateral (select split_part(key, ' ', 1) as owner, split_part(key, ' ', 2) as owed_asset,
                            split_part(key, ' ', 3)::bigint as delay, split_part(key, ' ', 4) as source) parts,
            lateral (select (select floor(extract(epoch from closed_at)) from ledger) - delay as cutoff) clock
          """
              .formatted(
                  Netting.MAX_DEDUCTIONS,
                  Netting.MAX_PAYMENTS,
                  "coalesce(confirmed_second, floor(extract(epoch from confirmed_at)))",
                  RESERVED),
          BacklogStore::backlog);

  private static final String TOTALS =
      """
      select paid_asset as asset, sum(unsettled_stroops)::text as total, count(*) as count from payment
      where merchant = $1 and (unsettled_stroops >= 0 or unsettled_stroops < 0)
      group by paid_asset order by paid_asset
      """;

  private final Database database;

  BacklogStore(Database database) {
    this.database = database;
  }

  static String key(String merchant, Asset asset) {
    return merchant + " " + asset;
  }

  static String key(String merchant, Asset asset, Coverage coverage) {
    return key(merchant, asset)
        + " "
        + coverage.delaySeconds()
        + " "
        + Enums.name(coverage.source());
  }

  private static Backlog backlog(Row row) {
    String[] credits = row.getArrayOfStrings("credits");
    return new Backlog(
        row.getString("key"),
        Stream.concat(Stream.of(row.getArrayOfStrings("deductions")), Stream.of(credits)).toList(),
        credits.length,
        Cells.amount(row, "delayed_stroops"),
        Cells.amount(row, "reserved_stroops"),
        Cells.amount(row, "balance_stroops"));
  }

  Future<List<Json>> totals(String merchant) {
    return database.list(
        TOTALS,
        Tuple.of(merchant),
        row ->
            new Json()
                .put("asset", Cells.asset(row))
                .put("amount", Amount.format(Cells.total(row, "total")))
                .put("payment_count", row.getLong("count")));
  }
}
