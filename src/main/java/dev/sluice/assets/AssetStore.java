package dev.sluice.assets;

import static dev.sluice.database.SqlType.BIGINT;
import static dev.sluice.database.SqlType.BOOLEAN;
import static dev.sluice.database.SqlType.STROOPS;
import static dev.sluice.database.SqlType.TEXT;

import dev.sluice.books.LockOrder;
import dev.sluice.books.Single;
import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.database.TableSchema;
import dev.sluice.http.Call;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.SqlClient;
import io.vertx.sqlclient.Tuple;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The {@code asset} table, which is small and always read whole. */
public final class AssetStore {
  private static final String SELECT = "select * from asset order by asset";
  private static final TableSchema<Assets.Listed> SCHEMA =
      TableSchema.<Assets.Listed>of("asset")
          .key("asset", TEXT, Assets.Listed::asset)
          .mutable("enabled", BOOLEAN, Assets.Listed::enabled)
          .mutable("opening_stroops", STROOPS, Assets.Listed::opening)
          .mutable("suspicious", BOOLEAN, Assets.Listed::suspicious)
          .mutable("trusted", BOOLEAN, Assets.Listed::trusted)
          .mutable("frozen", BOOLEAN, listed -> listed.custody().frozen())
          .mutable("stopped", BOOLEAN, listed -> listed.custody().stopped())
          .mutable("gap_stroops", STROOPS, listed -> listed.custody().gap())
          .mutable("status_ledger", BIGINT, listed -> listed.custody().ledger())
          .mutable("status_version", BIGINT, listed -> listed.custody().version())
          .build();

  public static final Single<Assets> CURRENT = Single.readOnly(LockOrder.NONE, AssetStore::read);

  /** Locks the {@code gateway} row, because locks on asset rows would not prevent an insert. */
  public static final Single<Assets> LOCKED =
      new Single<>(
          LockOrder.ASSETS,
          sql -> sql.query("select from gateway for update").execute().compose(held -> read(sql)),
          AssetStore::write);

  private final Database database;

  public AssetStore(Database database) {
    this.database = database;
  }

  public Future<Assets> all() {
    return database.list(SELECT, Tuple.tuple(), row -> row).map(AssetStore::assets);
  }

  /** The asset that a list's {@code asset} parameter names, if it has one. */
  public Future<Optional<Asset>> filter(Call call) {
    Optional<AssetName> name = call.query().optional("asset", AssetName::parse);
    return name.isEmpty()
        ? Future.succeededFuture(Optional.empty())
        : all().map(assets -> Optional.of(name.get().resolve(assets)));
  }

  public static Future<Assets> read(SqlClient sql) {
    return Database.list(sql, SELECT, Tuple.tuple(), row -> row).map(AssetStore::assets);
  }

  private static Assets assets(List<Row> rows) {
    return new Assets(
        rows.stream().map(AssetStore::listed).toList(),
        rows.stream()
            .filter(row -> row.getBoolean("has_withdrawal_rules"))
            .map(Cells::asset)
            .collect(Collectors.toUnmodifiableSet()));
  }

  private static Future<?> write(SqlClient sql, Assets assets) {
    return SCHEMA.upsert(sql, assets.all());
  }

  private static Assets.Listed listed(Row row) {
    Long opening = row.getLong("opening_stroops");
    return new Assets.Listed(
        Cells.asset(row),
        row.getBoolean("enabled"),
        opening == null ? null : new Amount(opening),
        row.getBoolean("suspicious"),
        row.getBoolean("trusted"),
        new CustodyStatus(
            row.getBoolean("frozen"),
            row.getBoolean("stopped"),
            Cells.amount(row, "gap_stroops"),
            row.getLong("status_ledger"),
            row.getLong("status_version")));
  }
}
