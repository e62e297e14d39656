package dev.sluice.database;

import dev.sluice.Internal;
import io.vertx.core.Future;
import io.vertx.pgclient.PgConnection;
import org.jspecify.annotations.Nullable;

/**
 * A long-lived connection outside the pool, opened on first use and again after {@link #close}. Use
 * it from one event loop, and wait for one {@link #get} to finish before the next.
 */
@Internal
public final class DedicatedConnection {
  private final Database database;
  private @Nullable PgConnection connection;

  public DedicatedConnection(Database database) {
    this.database = database;
  }

  /** The open connection, or a new one. The caller calls {@link #close} if it proves broken. */
  public Future<PgConnection> get() {
    return connection != null
        ? Future.succeededFuture(connection)
        : database.connect().onSuccess(opened -> connection = opened);
  }

  public boolean isOpen() {
    return connection != null;
  }

  public void close() {
    if (connection != null) {
      connection.close();
      connection = null;
    }
  }
}
