package dev.sluice.custody;

import static dev.sluice.database.SqlType.BIGINT;
import static dev.sluice.database.SqlType.BOOLEAN;
import static dev.sluice.database.SqlType.STROOPS;
import static dev.sluice.database.SqlType.TEXT;

import dev.sluice.Internal;
import dev.sluice.books.LockOrder;
import dev.sluice.books.Single;
import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.database.Signal;
import dev.sluice.database.TableSchema;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.EventCursor;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.SqlClient;
import io.vertx.sqlclient.Tuple;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The {@code cold_storage} and {@code cold_holding} tables, which are small and read whole. */
@Internal
public final class ColdStore {
  /** An asset's settings have changed. */
  static final Signal CHANGED = new Signal("cold");

  private static final TableSchema<ColdStorage> SETTINGS =
      TableSchema.<ColdStorage>of("cold_storage")
          .key("asset", TEXT, ColdStorage::asset)
          .mutable("account", TEXT, ColdStorage::account)
          .mutable("hot_max_stroops", STROOPS, ColdStorage::hotMax)
          .mutable("hot_target_stroops", STROOPS, ColdStorage::hotTarget)
          .mutable("problem", TEXT, ColdStorage::problem)
          .mutable("refill_needed", BOOLEAN, ColdStorage::refillNeeded)
          .mutable("last_sweep", TEXT, ColdStorage::lastSweep)
          .mutable("version", BIGINT, ColdStorage::version)
          .build();

  private static final TableSchema<ColdHolding> HOLDINGS =
      TableSchema.<ColdHolding>of("cold_holding")
          .key("asset", TEXT, ColdHolding::asset)
          .key("account", TEXT, ColdHolding::account)
          .mutable("own_stroops", STROOPS, ColdHolding::own)
          .mutable("since_ledger", BIGINT, ColdHolding::sinceLedger)
          .mutable("cursor", TEXT, ColdHolding::cursor)
          .build();

  static final Single<List<ColdHolding>> CURRENT_HOLDINGS =
      Single.readOnly(LockOrder.NONE, ColdStore::holdings);

  /** Takes the same lock as {@link AssetStore#LOCKED}. */
  static final Single<ColdAccounts> LOCKED =
      new Single<>(
          LockOrder.ASSETS,
          sql -> sql.query("select from gateway for update").execute().compose(held -> read(sql)),
          ColdStore::write);

  // Only an ended sweep's row tells whether a snapshot of the chain is from before or after it.
  private static final String DEMAND =
      """
      select asset, coalesce(owed, 0)::text as owed, coalesce(leaving, 0)::text as leaving,
             coalesce(queued, 0)::text as queued, coalesce(ready, 0)::text as ready,
             coalesce(starved, false) as starved, sweep.status, sweep.reason, sweep.held,
             sweep.destination, coalesce(sweep.ledger, sweep.created_ledger, 0) as sweep_ledger
      from cold_storage
      left join (select asset, sum(stroops) as owed from owed_change group by asset) o using (asset)
      left join (select asset, sum(stroops) filter (where status <> 'queued') as leaving,
                        sum(stroops) filter (where status = 'queued') as queued,
                        sum(stroops) filter (where status = 'queued' and not held) as ready,
                        bool_or(status = 'queued' and reason = 'custody_underfunded') as starved
                 from payout where status in ('queued', 'submitted', 'needs_review') and purpose <> 'sweep'
                 group by asset) p using (asset)
      left join lateral (select status, reason, held, destination, ledger, created_ledger
                         from payout where id = last_sweep) sweep on true
      """;

  private ColdStore() {}

  public static Future<List<ColdHolding>> holdings(SqlClient sql) {
    return Database.list(
        sql,
        "select * from cold_holding order by asset, account",
        Tuple.tuple(),
        ColdStore::holding);
  }

  static Future<ColdAccounts> read(SqlClient sql) {
    Future<List<ColdStorage>> settings =
        Database.list(
            sql, "select * from cold_storage order by asset", Tuple.tuple(), ColdStore::storage);
    Future<List<ColdHolding>> holdings = holdings(sql);
    return Future.all(settings, holdings)
        .map(both -> new ColdAccounts(settings.result(), holdings.result()));
  }

  static Future<Map<Asset, Demand>> demand(SqlClient sql) {
    return Database.list(
            sql, DEMAND, Tuple.tuple(), row -> Map.entry(Cells.asset(row), Demand.read(row)))
        .map(
            rows ->
                rows.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
  }

  private static Future<?> write(SqlClient sql, ColdAccounts accounts) {
    return Future.all(
        SETTINGS.upsert(sql, accounts.settings()),
        sql.query("delete from cold_holding").execute(),
        HOLDINGS.insert(sql, accounts.holdings()));
  }

  private static ColdStorage storage(Row row) {
    String account = row.getString("account");
    return new ColdStorage(
        Cells.asset(row),
        account == null ? null : new Address(account),
        Cells.amount(row, "hot_max_stroops"),
        Cells.amount(row, "hot_target_stroops"),
        row.getString("problem"),
        row.getBoolean("refill_needed"),
        row.getString("last_sweep"),
        row.getLong("version"));
  }

  private static ColdHolding holding(Row row) {
    return new ColdHolding(
        Cells.asset(row),
        new Address(row.getString("account")),
        Cells.amount(row, "own_stroops"),
        row.getLong("since_ledger"),
        new EventCursor(row.getString("cursor")));
  }
}
