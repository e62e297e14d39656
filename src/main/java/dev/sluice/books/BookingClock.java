package dev.sluice.books;

import dev.sluice.Internal;
import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.sqlclient.Tuple;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * The clock that dates entries. A reader closes the books up to a time before it reports on it:
 * that waits for the commit in flight on any replica, and keeps every later commit from being dated
 * earlier.
 */
@Internal
public final class BookingClock {
  private static final String AROUND =
      """
      (select * from closing where first_at <= $1 order by first_at desc limit 1)
      union all
      (select * from closing where first_at > $1 order by first_at limit 1)
      """;

  private final Database database;
  private boolean closing;
  private @Nullable CompletableFuture<Instant> next;

  public BookingClock(Database database) {
    this.database = database;
  }

  /** Keeps the clock from falling behind the Stellar ledger's, on every replica of a sandbox. */
  public Future<?> followLedger() {
    return database.execute(
        "update gateway set books_follow_ledger = true where not books_follow_ledger",
        Tuple.tuple());
  }

  /**
   * Closes the books up to the present, and returns that time. Closing takes the lock that commits
   * take, so callers that wait together share one turn.
   */
  public Future<Instant> close() {
    CompletableFuture<Instant> turn;
    synchronized (this) {
      next = turn = next == null ? new CompletableFuture<>() : next;
    }
    runNextTurn();
    Context context = Vertx.currentContext();
    return context == null
        ? Future.fromCompletionStage(turn)
        : Future.fromCompletionStage(turn, context);
  }

  /**
   * Closes the books up to {@code time}, or to the present if that is earlier, and returns which.
   */
  public Future<Instant> closeUpTo(Instant time) {
    return database
        .first(
            "select last_at from closing order by first_at desc limit 1",
            Tuple.tuple(),
            row -> Cells.time(row, "last_at"))
        .compose(
            closed ->
                closed.filter(until -> !until.isBefore(time)).isPresent()
                    ? Future.succeededFuture(time)
                    : close().map(now -> now.isBefore(time) ? now : time));
  }

  /** Where the gateway stood at a time up to which the books are closed. */
  public Future<BookingPoint> pointAt(Instant time) {
    return database
        .list(AROUND, Tuple.of(time.atOffset(ZoneOffset.UTC)), Closing::of)
        .map(around -> BookingPoint.at(time, around));
  }

  private void runNextTurn() {
    CompletableFuture<Instant> turn;
    synchronized (this) {
      if (closing || next == null) {
        return;
      }
      turn = next;
      next = null;
      closing = true;
    }
    database
        .list("select close_books() as until", Tuple.tuple(), row -> Cells.time(row, "until"))
        .onComplete(
            outcome -> {
              synchronized (this) {
                closing = false;
              }
              if (outcome.succeeded()) {
                turn.complete(outcome.result().get(0));
              } else {
                turn.completeExceptionally(outcome.cause());
              }
              runNextTurn();
            });
  }
}
