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
   *
   * @param delayed the money of the payments that the delay leaves out
   * @param balance the merchant's balance at the same moment
   */
  record Backlog(String key, List<String> payments, Amount delayed, Amount balance) {}

  /** Its key is {@link #key(String, Asset, long)}. Deductions are never delayed. */
  static final RowTable<Backlog> OLDEST =
      RowTable.lookup(
          Backlog::key,
          """
          select key, array(
            (select id from payment where merchant = owner and paid_asset = owed_asset
               and unsettled_stroops < 0 order by id limit %1$d)
            union all
            (select id from payment where merchant = owner and paid_asset = owed_asset
               and unsettled_stroops >= 0 and (delay = 0 or %3$s <= cutoff) order by id limit %2$d)) as payments,
            (select least(coalesce(sum(unsettled_stroops), 0), 9223372036854775807)::bigint from payment
             where delay > 0 and merchant = owner and paid_asset = owed_asset
               and unsettled_stroops >= 0 and %3$s > cutoff) as delayed_stroops,
            coalesce((select stroops from balance where holder = owner and asset = owed_asset), 0) as balance_stroops
          from unnest($1::text[]) key,
            lateral (select split_part(key, ' ', 1) as owner, split_part(key, ' ', 2) as owed_asset,
                            split_part(key, ' ', 3)::bigint as delay) parts,
            lateral (select (select floor(extract(epoch from closed_at)) from ledger) - delay as cutoff) clock
          """
              .formatted(
                  Netting.MAX_DEDUCTIONS,
                  Netting.MAX_PAYMENTS,
                  "coalesce(confirmed_second, floor(extract(epoch from confirmed_at)))"),
          row ->
              new Backlog(
                  row.getString("key"),
                  List.of(row.getArrayOfStrings("payments")),
                  Cells.amount(row, "delayed_stroops"),
                  Cells.amount(row, "balance_stroops")));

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

  static String key(String merchant, Asset asset, long delaySeconds) {
    return key(merchant, asset) + " " + delaySeconds;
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
