package dev.sluice.database;

import io.vertx.core.Future;
import io.vertx.pgclient.PgException;
import java.io.IOException;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;

/** A transient database failure that the request did not cause. */
public final class DatabaseUnavailable extends RuntimeException {
  /**
   * SQLSTATE classes: connection, read-only or aborted transaction, rollback, resources, locks,
   * shutdown, I/O.
   */
  private static final Pattern TRANSIENT_STATES = Pattern.compile("(08|25|40|53|55|57|58)...");

  public DatabaseUnavailable(Throwable cause) {
    super("the database is unavailable: " + cause, cause, false, false);
  }

  /** Whether the failure is transient, so that a retry could succeed. Bugs and bad data are not. */
  public static boolean isPassing(Throwable failure) {
    if (failure instanceof PgException rejected) {
      return TRANSIENT_STATES.matcher(rejected.getSqlState()).matches();
    }
    return failure instanceof IOException
        || failure instanceof TimeoutException
        || failure instanceof io.vertx.core.VertxException
        || failure instanceof io.vertx.core.http.ConnectionPoolTooBusyException
        || failure instanceof DatabaseUnavailable;
  }

  static <T> Future<T> classify(Throwable failure) {
    return Future.failedFuture(isPassing(failure) ? new DatabaseUnavailable(failure) : failure);
  }
}
