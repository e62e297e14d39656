package dev.sluice.database;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.pgclient.PgBuilder;
import io.vertx.sqlclient.Pool;
import io.vertx.sqlclient.PoolOptions;
import io.vertx.sqlclient.SqlConnection;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** A connection pool, which is replaced as a whole when its server may not be the primary. */
final class ReadPool {
  static final int QUERY_TIMEOUT_SECONDS = 30;

  private static final int WAIT_TIMEOUT_SECONDS = 5;
  private static final int MAX_WAITING_QUERIES = 2000;
  private static final int CONNECTION_LIFETIME_SECONDS = 600;

  private final Vertx vertx;
  private final Pool pool;
  private final AtomicInteger users = new AtomicInteger();
  private final Promise<Void> drained = Promise.promise();
  private final OpenConnections connections = new OpenConnections();
  private volatile boolean retired;

  ReadPool(Vertx vertx, Connector connector, int size) {
    this.vertx = vertx;
    this.pool =
        PgBuilder.pool()
            .using(vertx)
            .connectingTo(connector::locate)
            .withConnectHandler(connection -> prepare(connector, connection))
            .with(connector.transport())
            .with(
                new PoolOptions()
                    .setMaxSize(size)
                    .setMaxWaitQueueSize(MAX_WAITING_QUERIES)
                    .setConnectionTimeout(WAIT_TIMEOUT_SECONDS)
                    .setMaxLifetime(CONNECTION_LIFETIME_SECONDS))
            .build();
  }

  <T> Future<T> use(Function<Pool, Future<T>> work) {
    users.incrementAndGet();
    return Future.succeededFuture(pool)
        .compose(work)
        .andThen(
            ended -> {
              if (users.decrementAndGet() == 0 && retired) {
                drained.tryComplete();
              }
            });
  }

  /** The number of callers that hold a connection or wait for one. */
  int users() {
    return users.get();
  }

  /**
   * Closes the pool when its queries finish, or after a timeout, since a lost server never
   * responds.
   */
  void retire() {
    retired = true;
    long timer =
        vertx.setTimer(
            TimeUnit.SECONDS.toMillis(QUERY_TIMEOUT_SECONDS),
            late -> {
              connections.abortAll();
              drained.tryComplete();
            });
    drained.future().onSuccess(idle -> vertx.cancelTimer(timer)).onSuccess(idle -> close());
    if (users.get() == 0) {
      drained.tryComplete();
    }
  }

  Future<Void> close() {
    return pool.close();
  }

  /** Closing hands the new connection to the pool, which drops one that was aborted. */
  private void prepare(Connector connector, SqlConnection connection) {
    connector
        .prepare(connection)
        .onSuccess(server -> connections.add(connection, server.id()))
        .onFailure(unprepared -> OpenConnections.abort(connection))
        .onComplete(prepared -> connection.close());
  }
}
