package dev.sluice.reports;

import dev.sluice.books.BookingClock;
import dev.sluice.bus.Bus;
import dev.sluice.bus.Rounds;
import dev.sluice.database.Database;
import dev.sluice.events.Event;
import dev.sluice.ledger.Ticks;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import java.time.Duration;
import java.time.Instant;

/**
 * Keeps the cost of reports from growing with the history: it makes and sums checkpoints, and
 * assigns fees to accounts. It also closes the books once in each minute of ledger time, which
 * records the ledger for stream statements. A report is right however far behind this job is.
 */
final class CheckpointVerticle extends VerticleBase {
  private static final long CHECK_MILLIS = 500;
  private static final Duration CLOSE_EVERY = Duration.ofMinutes(1);

  private final Bus bus;
  private final BookingClock clock;
  private final CheckpointStore checkpoints;
  private final AccountFees fees;
  private final boolean sandbox;
  private final Rounds rounds = new Rounds("Making checkpoints", this::run);
  private boolean eventsAppended = true;
  private Instant ledgerClose = Instant.EPOCH;
  private Instant recordedLedgerClose = Instant.EPOCH;
  private long timer;

  CheckpointVerticle(Database database, Bus bus, BookingClock clock, boolean sandbox) {
    this.bus = bus;
    this.clock = clock;
    this.checkpoints = new CheckpointStore(database);
    this.fees = new AccountFees(database);
    this.sandbox = sandbox;
  }

  @Override
  public Future<?> start() {
    Event.APPENDED.subscribe(bus, () -> eventsAppended = true);
    bus.subscribe(
        Ticks.LEDGER_CLOSED,
        ledger -> {
          ledgerClose = ledger.closedAt();
          if (isClosingDue()) {
            rounds.wake();
          }
        });
    timer =
        vertx.setPeriodic(
            CHECK_MILLIS,
            fired -> {
              if (eventsAppended) {
                eventsAppended = false;
                rounds.wake();
              }
            });
    return sandbox ? clock.followLedger() : Future.succeededFuture();
  }

  @Override
  public Future<?> stop() {
    vertx.cancelTimer(timer);
    rounds.stop();
    return Future.succeededFuture();
  }

  private boolean isClosingDue() {
    return !ledgerClose.isBefore(recordedLedgerClose.plus(CLOSE_EVERY));
  }

  private Future<?> run() {
    return recordLedger()
        .compose(recorded -> checkpoints.isDue())
        .compose(
            due ->
                due
                    ? clock.close().compose(now -> checkpoints.add()).mapEmpty()
                    : Future.succeededFuture())
        .compose(added -> checkpoints.sumNext())
        .compose(
            summed ->
                summed.isEmpty()
                    ? Future.succeededFuture()
                    : fees.assignUpTo(summed.get()).onSuccess(assigned -> rounds.wake()));
  }

  private Future<?> recordLedger() {
    Instant seen = ledgerClose;
    return isClosingDue()
        ? clock.close().onSuccess(now -> recordedLedgerClose = seen)
        : Future.succeededFuture();
  }
}
