package dev.sluice.settlements;

import dev.sluice.books.RowTable;
import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.http.Json;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import io.vertx.core.Future;
import io.vertx.sqlclient.Tuple;
import java.util.List;

/** Finds the payments that await settlement, through two partial indexes that hold only those. */
final class BacklogStore {
  /**
   * The ids of a merchant's oldest unsettled payments in one asset, up to a settlement's limits.
   */
  record Backlog(String key, List<String> payments) {}

  static final RowTable<Backlog> OLDEST =
      RowTable.lookup(
          Backlog::key,
          """
          select key, array(
            (select id from payment where merchant = split_part(key, ' ', 1) and paid_asset = split_part(key, ' ', 2)
               and unsettled_stroops < 0 order by id limit %d)
            union all
            (select id from payment where merchant = split_part(key, ' ', 1) and paid_asset = split_part(key, ' ', 2)
               and unsettled_stroops >= 0 order by id limit %d)) as payments
          from unnest($1::text[]) key
          """
              .formatted(Netting.MAX_DEDUCTIONS, Netting.MAX_PAYMENTS),
          row -> new Backlog(row.getString("key"), List.of(row.getArrayOfStrings("payments"))));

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
