package dev.sluice.database;

import dev.sluice.bus.Timeouts;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.pgclient.PgConnection;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.RowSet;
import io.vertx.sqlclient.SqlClient;
import io.vertx.sqlclient.Tuple;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/**
 * Access to PostgreSQL: a connection pool for reads, and dedicated connections for long-lived use.
 */
public final class Database {
  private final Vertx vertx;
  private final Connector connector;
  private final int poolSize;
  private final AtomicInteger renewals = new AtomicInteger();
  private volatile ReadPool pool;

  /** Connections in use, reads that wait for one, and the most that the pool opens. */
  public record PoolUse(int active, int waiting, int limit) {}

  public Database(Vertx vertx, DatabaseUrl url, int poolSize) {
    this.vertx = vertx;
    this.connector = new Connector(vertx, url);
    this.poolSize = poolSize;
    this.pool = new ReadPool(vertx, connector, poolSize);
  }

  /**
   * Runs one statement. Fails with {@link DatabaseUnavailable} when trying again may help, and with
   * {@link UnreadableRow} if the reader throws.
   */
  public <T> Future<List<T>> list(String sql, Tuple parameters, Function<Row, T> reader) {
    return execute(sql, parameters).map(rows -> read(rows, reader));
  }

  public <T> Future<Optional<T>> first(String sql, Tuple parameters, Function<Row, T> reader) {
    return list(sql, parameters, reader).map(found -> found.stream().findFirst());
  }

  public Future<RowSet<Row>> execute(String sql, Tuple parameters) {
    return Timeouts.within(
            Duration.ofSeconds(ReadPool.QUERY_TIMEOUT_SECONDS),
            pool.use(connections -> connections.preparedQuery(sql).execute(parameters)))
        .recover(DatabaseUnavailable::classify);
  }

  /** Runs several reads that all see the same instant. */
  public <T> Future<T> snapshot(Function<SqlClient, Future<T>> reads) {
    return pool.use(
            connections ->
                connections.withTransaction(
                    sql ->
                        sql.query("set transaction isolation level repeatable read, read only")
                            .execute()
                            .compose(begun -> reads.apply(sql))))
        .recover(DatabaseUnavailable::classify);
  }

  /** A connection outside the pool, which the caller closes. */
  public Future<PgConnection> connect() {
    return connector.connect();
  }

  /** Aborts every connection to another server, which after a failover is the old primary. */
  void keepOnly(String serverId) {
    connector.keepOnly(serverId);
  }

  public PoolUse poolUse() {
    int users = pool.users();
    return new PoolUse(Math.min(users, poolSize), Math.max(0, users - poolSize), poolSize);
  }

  /**
   * Replaces the pool, so that later queries connect to the server that the URL resolves to then.
   */
  void renewPool() {
    ReadPool old = pool;
    pool = new ReadPool(vertx, connector, poolSize);
    renewals.incrementAndGet();
    old.retire();
  }

  /**
   * How often the pool has been replaced. A connection opened before the last replacement may be to
   * the wrong server.
   */
  int renewals() {
    return renewals.get();
  }

  public Future<Void> close() {
    return pool.close();
  }

  /** Runs one statement on a connection that the caller holds. */
  public static <T> Future<List<T>> list(
      SqlClient sql, String statement, Tuple parameters, Function<Row, T> reader) {
    return sql.preparedQuery(statement).execute(parameters).map(rows -> read(rows, reader));
  }

  private static <T> List<T> read(RowSet<Row> rows, Function<Row, T> reader) {
    List<T> values = new ArrayList<>(rows.size());
    rows.forEach(row -> values.add(UnreadableRows.read(row, reader)));
    return values;
  }
}
