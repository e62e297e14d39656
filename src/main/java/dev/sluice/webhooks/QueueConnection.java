package dev.sluice.webhooks;

import dev.sluice.bus.Timeouts;
import dev.sluice.database.Database;
import io.vertx.core.Future;
import io.vertx.pgclient.PgConnection;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A dedicated database connection for the webhook queue, so that a backlog takes none from API
 * requests. Each statement is a transaction. Use it from one event loop, one statement at a time.
 */
final class QueueConnection {
  private static final long TIMEOUT_SECONDS = 30;

  // The queue can grow from nothing to millions of rows between two runs of ANALYZE, so table
  // scans are turned off. Commits do not wait for the disk: if PostgreSQL crashes and loses the
  // last few, that work is done again, and a receiver sees a duplicate.
  private static final String BEGIN =
      """
      begin;
      select set_config('synchronous_commit', 'off', true),
             set_config('idle_in_transaction_session_timeout', '5s', true),
             set_config('plan_cache_mode', 'force_generic_plan', true),
             set_config('enable_seqscan', 'off', true),
             set_config('enable_bitmapscan', 'off', true),
             set_config('enable_hashjoin', 'off', true),
             set_config('enable_mergejoin', 'off', true),
             set_config('jit', 'off', true)
      """;

  private final Database database;
  private @Nullable PgConnection open;
  private boolean closed;

  QueueConnection(Database database) {
    this.database = database;
  }

  /** After any failure the next statement gets a new connection, which may be to a new primary. */
  <T> Future<List<T>> list(String statement, Tuple parameters, Function<Row, T> reader) {
    return Timeouts.within(
            Duration.ofSeconds(TIMEOUT_SECONDS),
            connection()
                .compose(
                    sql -> {
                      // Pipelined, so that no lock is held while the database waits for this
                      // process.
                      Future<?> begun = sql.query(BEGIN).execute();
                      Future<List<T>> rows = Database.list(sql, statement, parameters, reader);
                      return Future.all(begun, rows, sql.query("commit").execute())
                          .compose(committed -> rows);
                    }))
        .onFailure(failed -> disconnect());
  }

  void close() {
    closed = true;
    disconnect();
  }

  private Future<PgConnection> connection() {
    if (closed) {
      return Future.failedFuture("the gateway is stopping");
    }
    return open != null
        ? Future.succeededFuture(open)
        : database.connect().onSuccess(connected -> open = connected);
  }

  private void disconnect() {
    if (open != null) {
      open.close();
      open = null;
    }
  }
}
