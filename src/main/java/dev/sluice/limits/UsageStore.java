package dev.sluice.limits;

import dev.sluice.books.LedgerTime;
import dev.sluice.books.LockOrder;
import dev.sluice.books.Needs;
import dev.sluice.books.Table;
import dev.sluice.books.Work;
import dev.sluice.database.Database;
import dev.sluice.database.SqlType;
import dev.sluice.database.TableSchema;
import dev.sluice.money.Asset;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.SqlClient;
import io.vertx.sqlclient.Tuple;
import java.math.BigInteger;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;

/**
 * The {@code outflow} table. A command locks a row to count in it, so totals are exact across
 * replicas.
 */
final class UsageStore {
  /** The spender whose usage is that of all payouts together. */
  static final String GATEWAY = "gateway";

  private static final String SELECT = "select * from outflow where key = any($1::text[])";

  private static final TableSchema<Usage> SCHEMA =
      TableSchema.<Usage>of("outflow")
          .key("key", SqlType.TEXT, Usage::key)
          .mutable("amounts", SqlType.TEXT, Usage::encode)
          .build();

  private static final Table<String, Usage> ROWS = new LockedTable();

  private UsageStore() {}

  static void declare(Needs needs, Asset asset, String spender) {
    needs.row(ROWS, key(asset, spender));
  }

  static Usage get(Work work, Asset asset, String spender) {
    String key = key(asset, spender);
    return work.find(ROWS, key).orElseGet(() -> Usage.none(key));
  }

  static void put(Work work, Usage usage) {
    work.put(ROWS, usage);
  }

  /** The stroops of the last 24 hours, read outside a command. */
  static Future<BigInteger> total(Database database, Asset asset, String spender) {
    String key = key(asset, spender);
    return database
        .first(SELECT, Tuple.tuple().addValue(new String[] {key}), UsageStore::usage)
        .map(found -> found.orElseGet(() -> Usage.none(key)))
        .compose(usage -> LedgerTime.read(database).map(now -> usage.totalAt(now.closedAt())));
  }

  /** The ledger's time, unless that has stopped: an amount dated by it would then expire early. */
  static Instant timeOfSpending(Work work) {
    LedgerTime ledger = work.ledger();
    return ledger.stale() && work.now().isAfter(ledger.closedAt()) ? work.now() : ledger.closedAt();
  }

  private static String key(Asset asset, String spender) {
    return asset + " " + spender;
  }

  private static Usage usage(Row row) {
    return Usage.decode(row.getString("key"), row.getString("amounts"));
  }

  private static final class LockedTable implements Table<String, Usage> {
    @Override
    public LockOrder order() {
      return LockOrder.OUTFLOW;
    }

    @Override
    public String key(Usage row) {
      return row.key();
    }

    @Override
    public Future<List<Usage>> load(SqlClient sql, List<String> keys) {
      Tuple parameters = Tuple.tuple().addValue(keys.toArray(String[]::new));
      return Database.list(sql, SELECT + " order by key for update", parameters, UsageStore::usage);
    }

    /** Never an upsert: if another batch created the row first, this one must run again. */
    @Override
    public Future<?> save(SqlClient sql, List<Usage> created, List<Usage> changed) {
      List<Usage> inKeyOrder = created.stream().sorted(Comparator.comparing(Usage::key)).toList();
      return Future.all(
          created.isEmpty() ? Future.succeededFuture() : SCHEMA.insert(sql, inKeyOrder),
          changed.isEmpty() ? Future.succeededFuture() : SCHEMA.update(sql, changed));
    }
  }
}
