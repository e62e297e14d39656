package dev.sluice.reports;

import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.http.Json;
import dev.sluice.http.Page;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import io.vertx.sqlclient.Tuple;
import java.time.Instant;
import java.util.List;

/** Reads the platform's fees and costs. */
final class RevenueStore {
  // A kind of fee is the first word of its entry's kind.
  private static final String BY_DAY =
      """
      select asset, (created_at at time zone 'UTC')::date as day,
             case when %s then '%s' else split_part(kind, '.', 1) end as kind, sum(stroops)::text as stroops
      from other_posting fee
      where holder = 'fees' and created_at >= $1 and created_at < $2 and not %s
      group by 1, 2, 3
      union all
      select 'native', (created_at at time zone 'UTC')::date, '%s', (-sum(stroops))::text
      from network_fee where created_at >= $1 and created_at < $2 group by 2
      order by 1, 2, 3
      """
          .formatted(
              AccountFees.IS_COMMISSION,
              Revenue.COMMISSIONS,
              AccountFees.IS_DRAWING,
              Revenue.NETWORK_FEES);

  private static final String NETWORK_FEES =
      """
      select * from network_fee
      where created_at >= $1 and created_at < $2
        and (created_at, tx_hash) < (coalesce((select created_at from network_fee where tx_hash = $3), $2), coalesce($3, ''))
      order by created_at desc, tx_hash desc limit $4
      """;

  private final Database database;

  RevenueStore(Database database) {
    this.database = database;
  }

  Future<Revenue> revenue(Period period) {
    return database
        .list(
            BY_DAY,
            Tuple.of(Period.utc(period.since()), Period.utc(period.until())),
            row ->
                new Revenue.Item(
                    row.getString("asset"),
                    row.getLocalDate("day"),
                    row.getString("kind"),
                    Cells.total(row, "stroops")))
        .map(Revenue::new);
  }

  /** Newest first. The cursor is a transaction's hash. */
  Future<List<JsonObject>> networkFees(Page page) {
    String before = page.checked(text -> text.matches("[0-9a-f]{64}")).orElse(null);
    return database.list(
        NETWORK_FEES,
        Tuple.of(
            Period.utc(page.range().from().orElse(Instant.EPOCH)),
            Period.utc(page.range().to().orElse(JournalStore.NO_END)),
            before,
            (long) page.rowsToRead()),
        row ->
            new Json()
                .put("tx_hash", row.getString("tx_hash"))
                .put("amount", Cells.amount(row, "stroops"))
                .put("paid_by", row.getString("paid_by"))
                .put("succeeded", row.getBoolean("succeeded"))
                .put("ledger", row.getLong("ledger"))
                .put("created_at", Cells.time(row, "created_at"))
                .done());
  }
}
