package dev.sluice.verification;

import static dev.sluice.database.SqlType.TEXT;
import static dev.sluice.database.SqlType.TIMESTAMP;

import dev.sluice.books.LockOrder;
import dev.sluice.books.RowTable;
import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.database.Enums;
import dev.sluice.database.Listing;
import dev.sluice.database.TableSchema;
import dev.sluice.http.Page;
import dev.sluice.money.Asset;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The tables {@code asset_verification}, with a row for each asset at most, and {@code
 * asset_report}.
 */
final class VerificationStore {
  private static final TableSchema<Verification> SCHEMA =
      TableSchema.<Verification>of("asset_verification")
          .key("asset", TEXT, Verification::asset)
          .mutable("status", TEXT, row -> row.findings().status())
          .mutable("home_domain", TEXT, row -> row.findings().homeDomain())
          .mutable("reasons", TEXT, VerificationStore::reasons)
          .mutable("checked_at", TIMESTAMP, Verification::checkedAt)
          .mutable("next_check_at", TIMESTAMP, Verification::nextCheckAt)
          .build();

  static final RowTable<Verification> ROWS =
      RowTable.updatable(
          LockOrder.VERIFICATION,
          verification -> verification.asset().toString(),
          "select * from asset_verification where asset = any($1::text[]) order by asset for update",
          VerificationStore::verification,
          SCHEMA);

  private static final TableSchema<AssetReport> REPORT_SCHEMA =
      TableSchema.<AssetReport>of("asset_report")
          .key("key", TEXT, AssetReport::key)
          .immutable("id", TEXT, AssetReport::id)
          .immutable("asset", TEXT, AssetReport::asset)
          .immutable("account", TEXT, AssetReport::account)
          .immutable("reason", TEXT, AssetReport::reason)
          .immutable("created_at", TIMESTAMP, AssetReport::createdAt)
          .build();

  // A plain insert: if another replica has stored the same report meanwhile, this commit must
  // fail.
  static final RowTable<AssetReport> REPORTS =
      RowTable.insertOnly(
          LockOrder.AFTER_LOCKS,
          AssetReport::key,
          "select * from asset_report where key = any($1::text[])",
          VerificationStore::report,
          REPORT_SCHEMA);

  private final Database database;

  VerificationStore(Database database) {
    this.database = database;
  }

  Future<Optional<Verification>> find(Asset asset) {
    return database.first(
        "select * from asset_verification where asset = $1",
        Tuple.of(asset.toString()),
        VerificationStore::verification);
  }

  Future<List<Asset>> due() {
    return database.list(
        "select asset from asset_verification where next_check_at <= (select closed_at from ledger)",
        Tuple.tuple(),
        Cells::asset);
  }

  Future<List<AssetReport>> reports(Asset asset, Page page) {
    Listing listing = new Listing("asset_report").where("asset = ?", Optional.of(asset));
    return page.fetch(database, listing, VerificationStore::report);
  }

  private static String reasons(Verification verification) {
    return verification.findings().reasons().stream()
        .map(Enums::name)
        .collect(Collectors.joining(" "));
  }

  private static Verification verification(Row row) {
    List<Reason> reasons =
        Arrays.stream(row.getString("reasons").split(" ", -1))
            .map(name -> Enums.parse(Reason.class, name))
            .toList();
    return new Verification(
        Cells.asset(row),
        new Findings(row.getString("home_domain"), reasons),
        Cells.time(row, "checked_at"),
        Cells.time(row, "next_check_at"));
  }

  private static AssetReport report(Row row) {
    return new AssetReport(
        row.getString("id"),
        Cells.asset(row),
        row.getString("account"),
        row.getString("reason"),
        Cells.time(row, "created_at"));
  }
}
