package dev.sluice.payments;

import static dev.sluice.database.SqlType.STROOPS;
import static dev.sluice.database.SqlType.TEXT;
import static dev.sluice.database.SqlType.TIMESTAMP;

import dev.sluice.books.LockOrder;
import dev.sluice.books.RowTable;
import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.database.TableSchema;
import dev.sluice.money.Asset;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;

/** The {@code sale} table, whose rows never change. */
final class SaleStore {
  private static final TableSchema<Sale> SCHEMA =
      TableSchema.<Sale>of("sale")
          .key("merchant", TEXT, Sale::merchant)
          .key("created_at", TIMESTAMP, Sale::createdAt)
          .key("id", TEXT, Sale::id)
          .immutable("kind", TEXT, Sale::kind)
          .immutable("reference", TEXT, Sale::reference)
          .immutable("asset", TEXT, Sale::asset)
          .immutable("stroops", STROOPS, Sale::amount)
          .immutable("fee_stroops", STROOPS, Sale::fee)
          .immutable("split_stroops", STROOPS, Sale::splits)
          .build();

  static final RowTable<Sale> ROWS =
      RowTable.insertOnly(LockOrder.NONE, Sale::id, "", SaleStore::sale, SCHEMA);

  // Refunds come from the merchant's own postings, so that the sums are those of the report.
  private static final String SUMS =
      """
      select asset, width_bucket(created_at, $4::timestamptz[]) - 1 as bucket,
             count(*) filter (where kind = 'payment') as payments,
             count(*) filter (where kind = 'paywall') as paywall_calls,
             sum(volume)::text as volume, sum(fee)::text as fees, sum(splits)::text as splits,
             sum(refund)::text as refunds
      from (select asset, created_at, kind, stroops as volume, fee_stroops as fee,
                   split_stroops as splits, 0 as refund
            from sale where merchant = $1 and created_at >= $2 and created_at < $3
            union all
            select asset, created_at, kind, 0, 0, 0, -stroops
            from other_posting
            where starts_with(holder, 'acct_') and holder = $1 and created_at >= $2 and created_at < $3
              and kind in ('refund', 'refund.released')) movement
      where $5::text is null or asset = $5
      group by 1, 2
      """;

  /** The sums of one asset in one of a period's buckets. */
  record Group(Asset asset, int bucket, SalesTotals totals) {}

  private final Database database;

  SaleStore(Database database) {
    this.database = database;
  }

  /** The present by the clock that dates postings, which in a sandbox can be far ahead. */
  Future<Instant> now() {
    return database
        .list("select booking_time() as now", Tuple.tuple(), row -> Cells.time(row, "now"))
        .map(rows -> rows.get(0));
  }

  /** Leaves out the buckets in which nothing happened. */
  Future<List<Group>> sums(String merchant, SalesPeriod period, Optional<Asset> asset) {
    Tuple parameters =
        Tuple.of(
            merchant,
            utc(period.from()),
            utc(period.to()),
            period.starts().stream().map(SaleStore::utc).toArray(OffsetDateTime[]::new),
            asset.map(Asset::toString).orElse(null));
    return database.list(SUMS, parameters, SaleStore::group);
  }

  private static OffsetDateTime utc(Instant time) {
    return time.atOffset(ZoneOffset.UTC);
  }

  private static Group group(Row row) {
    return new Group(
        Cells.asset(row),
        row.getInteger("bucket"),
        new SalesTotals(
            row.getLong("payments"),
            row.getLong("paywall_calls"),
            Cells.total(row, "volume"),
            Cells.total(row, "fees"),
            Cells.total(row, "splits"),
            Cells.total(row, "refunds")));
  }

  private static Sale sale(Row row) {
    return new Sale(
        row.getString("id"),
        row.getString("merchant"),
        row.getString("kind"),
        row.getString("reference"),
        Cells.asset(row),
        Cells.amount(row, "stroops"),
        Cells.amount(row, "fee_stroops"),
        Cells.amount(row, "split_stroops"),
        Cells.time(row, "created_at"));
  }
}
