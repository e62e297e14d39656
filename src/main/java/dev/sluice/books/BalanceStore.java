package dev.sluice.books;

import dev.sluice.database.Cells;
import dev.sluice.database.Columns;
import dev.sluice.database.Database;
import dev.sluice.database.SqlType;
import dev.sluice.database.TableSchema;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.SqlClient;
import io.vertx.sqlclient.Tuple;
import java.util.Collection;
import java.util.List;

/** Balances: the running totals of the postings. */
public final class BalanceStore {
  static final Table<Balance.Key, Balance> ROWS = new UnlockedTable();

  private static final String SELECT =
      """
      select holder, asset, stroops
      from unnest($1::text[], $2::text[]) as wanted (holder, asset) join balance using (holder, asset)
      """;

  // Never upserted: if another batch created the row first, this batch must fail.
  private static final TableSchema<Balance> SCHEMA =
      TableSchema.<Balance>of("balance")
          .key("holder", SqlType.TEXT, Balance::holder)
          .key("asset", SqlType.TEXT, Balance::asset)
          .mutable("stroops", SqlType.STROOPS, Balance::amount)
          .build();

  private static final TableSchema<BalanceChange> CHANGES =
      TableSchema.<BalanceChange>of("change")
          .key("holder", SqlType.TEXT, change -> change.key().holder())
          .key("asset", SqlType.TEXT, change -> change.key().asset())
          .immutable("stroops", SqlType.BIGINT, BalanceChange::stroops)
          .immutable("low", SqlType.BIGINT, BalanceChange::least)
          .immutable("high", SqlType.BIGINT, BalanceChange::most)
          .build();

  private static final String CHANGE =
      """
      update balance set stroops = balance.stroops + change.stroops
      from %s
      where (balance.holder, balance.asset) = (change.holder, change.asset)
        and balance.stroops between low and high
      """
          .formatted(CHANGES.unnest("change"));

  /** Another batch changed a balance by so much that this batch must be run again. */
  static final class BalanceConflict extends RuntimeException {
    BalanceConflict() {
      super("a balance changed under the batch", null, false, false);
    }
  }

  private final Database database;

  public BalanceStore(Database database) {
    this.database = database;
  }

  public Future<List<Balance>> of(Collection<String> holders) {
    return database.list(
        "select * from balance where holder = any($1::text[]) order by holder, asset",
        Tuple.tuple().addValue(holders.toArray(String[]::new)),
        BalanceStore::balance);
  }

  public static Balance balance(Row row) {
    return new Balance(row.getString("holder"), Cells.asset(row), Cells.amount(row, "stroops"));
  }

  /** Call only while the event log's head row is locked: that one lock guards every balance. */
  static Future<?> change(SqlClient sql, List<BalanceChange> changes) {
    return sql.preparedQuery(CHANGE)
        .execute(CHANGES.parameters(changes))
        .compose(
            changed ->
                changed.rowCount() == changes.size()
                    ? Future.succeededFuture()
                    : Future.failedFuture(new BalanceConflict()));
  }

  private static final class UnlockedTable implements Table<Balance.Key, Balance> {
    @Override
    public LockOrder order() {
      return LockOrder.BALANCE;
    }

    @Override
    public Balance.Key key(Balance row) {
      return new Balance.Key(row.holder(), row.asset());
    }

    @Override
    public Future<List<Balance>> load(SqlClient sql, List<Balance.Key> keys) {
      Tuple columns =
          new Columns<>(keys).text(Balance.Key::holder).text(Balance.Key::asset).tuple();
      return Database.list(sql, SELECT, columns, BalanceStore::balance);
    }

    /**
     * Inserts new rows only. {@link #change} updates the others, since their amounts in memory may
     * be stale.
     */
    @Override
    public Future<?> save(SqlClient sql, List<Balance> created, List<Balance> changed) {
      return created.isEmpty() ? Future.succeededFuture() : SCHEMA.insert(sql, created);
    }
  }
}
