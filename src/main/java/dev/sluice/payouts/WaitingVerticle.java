package dev.sluice.payouts;

import static java.util.Objects.requireNonNull;

import dev.sluice.Internal;
import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.books.LedgerTime;
import dev.sluice.books.Signals;
import dev.sluice.bus.Bus;
import dev.sluice.bus.Rounds;
import dev.sluice.database.Database;
import dev.sluice.database.Signal;
import dev.sluice.ledger.DueWork;
import dev.sluice.ledger.Ticks;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Keeps each queued payout's {@code waiting_reason} true as controls change, and releases those
 * that may go again. It runs on every replica and needs neither the custody key nor the node.
 * Safety does not depend on it: {@link RecordAttempt} checks the controls itself.
 */
@Internal
public final class WaitingVerticle extends VerticleBase {
  /**
   * A payout has just been held. Controls are read without a lock, so that commit may have missed
   * the very change that should release it, and the queue needs one more check.
   */
  static final Signal HELD = new Signal("payouts.waiting");

  private static final long ROUND_EVERY_MILLIS = 1000;

  /** Covers a lost signal, and what time alone changes, such as a daily limit or a KYC approval. */
  private static final long CHECK_AT_LEAST_EVERY_NANOS = TimeUnit.MINUTES.toNanos(1);

  /**
   * Every queued payout, in the form that {@link DueWork} pages through. With {@code status =
   * 'queued'}, a long queue makes the planner walk the primary key through all history.
   */
  private static final String QUEUED =
      """
      select 0::bigint, id from payout
      where (status, id) > ('queued', $3) and status <= 'queued' and status <> 'confirmed'
        and $1::bigint >= $2::bigint
      order by status, id limit $4
      """;

  private final Database database;
  private final Bus bus;
  private final Ticks ticks;
  private final DueWork queued;
  private @Nullable Rounds rounds;
  private boolean changed = true;
  private boolean wasStale;
  private Instant checkedAtCloseTime = Instant.EPOCH;
  private long checkedAtNanos = System.nanoTime();

  public WaitingVerticle(Database database, Books books, Bus bus, Ticks ticks) {
    this.database = database;
    this.bus = bus;
    this.ticks = ticks;
    this.queued = new DueWork(database, books, QUEUED);
  }

  @Override
  public Future<?> start() {
    Rounds started =
        ticks.follow("waiting payouts", tick -> LedgerTime.read(database).compose(this::round));
    rounds = started;
    started.startEvery(vertx, ROUND_EVERY_MILLIS);
    HELD.subscribe(bus, () -> changed = true);
    Signals.CONTROLS_CHANGED.subscribe(
        bus,
        () -> {
          changed = true;
          started.wake();
        });
    return Future.succeededFuture();
  }

  @Override
  public Future<?> stop() {
    requireNonNull(rounds).stop();
    return Future.succeededFuture();
  }

  private Future<Void> round(LedgerTime ledger) {
    boolean due =
        System.nanoTime() - checkedAtNanos > CHECK_AT_LEAST_EVERY_NANOS
            || ledger.closedAt().isAfter(checkedAtCloseTime.plusNanos(CHECK_AT_LEAST_EVERY_NANOS));
    if (!changed && !due && ledger.stale() == wasStale) {
      return Future.succeededFuture();
    }
    changed = false;
    wasStale = ledger.stale();
    checkedAtNanos = System.nanoTime();
    checkedAtCloseTime = ledger.closedAt();
    return queued.run(0, WaitingVerticle::check).onFailure(failure -> changed = true);
  }

  private static Command<Payout> check(String id) {
    return Command.of(
        needs ->
            needs
                .row(PayoutStore.ROWS, id)
                .ifPresent(payout -> PayoutControls.declare(needs, payout)),
        work -> {
          Payout payout = work.find(PayoutStore.ROWS, id).orElseThrow();
          return payout.status() == Payout.Status.QUEUED
              ? Payouts.applyControls(work, payout)
              : payout;
        });
  }
}
