package dev.sluice.payouts;

import static java.util.Objects.requireNonNull;

import dev.sluice.books.LedgerTime;
import dev.sluice.bus.Bus;
import dev.sluice.bus.Rounds;
import dev.sluice.database.Database;
import dev.sluice.ledger.Ticks;
import dev.sluice.stellar.RpcException;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The payout worker, which runs on every replica that has the custody secret. Replicas need no
 * coordination: only one open attempt can be stored for each channel and payout, and any replica
 * can track any attempt.
 */
public final class PayoutVerticle extends VerticleBase {
  private static final Logger LOG = LoggerFactory.getLogger(PayoutVerticle.class);
  private static final long ROUND_EVERY_MILLIS = 1000;

  /** Lets a burst of withdrawals share a transaction. Ledgers are far slower than this. */
  private static final long BATCH_DELAY_MILLIS = 20;

  private final PayoutDesk desk;
  private final Bus bus;
  private final Ticks ticks;
  private final RestoreGuard guard;
  private final TransactionTracker tracker;
  private final Dispatcher dispatcher;
  private @Nullable Rounds rounds;
  private boolean wakeScheduled;
  private boolean onOurNetwork;
  private boolean outageLogged;

  public PayoutVerticle(
      PayoutDesk desk, Database database, Bus bus, Ticks ticks, MeterRegistry meters) {
    this.desk = desk;
    this.bus = bus;
    this.ticks = ticks;
    AttemptStore attempts = new AttemptStore(database);
    this.guard = new RestoreGuard(desk, database, meters);
    this.tracker = new TransactionTracker(desk, database, attempts);
    this.dispatcher = new Dispatcher(desk, database, attempts, tracker);
  }

  @Override
  public Future<?> start() {
    rounds = ticks.follow("payouts", this::round);
    rounds.startEvery(vertx, ROUND_EVERY_MILLIS);
    Payouts.QUEUED.subscribe(bus, this::wakeAfterBatchDelay);
    return Future.succeededFuture();
  }

  @Override
  public Future<?> stop() {
    requireNonNull(rounds).stop();
    return Future.succeededFuture();
  }

  private void wake() {
    requireNonNull(rounds).wake();
  }

  private void wakeAfterBatchDelay() {
    if (!wakeScheduled) {
      wakeScheduled = true;
      vertx.setTimer(
          BATCH_DELAY_MILLIS,
          timer -> {
            wakeScheduled = false;
            wake();
          });
    }
  }

  private Future<Void> round(LedgerTime ledger) {
    return checkNetwork()
        .compose(ours -> guard.hasChecked())
        .compose(checked -> checked ? trackAndDispatch(ledger) : Future.succeededFuture(false))
        .compose(this::finishRound, this::handleFailure);
  }

  /** Tracks first, because that frees channels. Dispatches even if tracking fails. */
  private Future<Boolean> trackAndDispatch(LedgerTime ledger) {
    Future<Void> tracked = tracker.track(ledger);
    return tracked.transform(either -> dispatcher.dispatch(ledger)).compose(tracked::map);
  }

  /** A node on another network would report every destination and transaction as missing. */
  private Future<Void> checkNetwork() {
    if (onOurNetwork) {
      return Future.succeededFuture();
    }
    return desk.rpc()
        .network()
        .compose(
            network -> {
              onOurNetwork = network.equals(desk.custody().network());
              return onOurNetwork
                  ? Future.succeededFuture()
                  : Future.failedFuture("the node is on another network");
            });
  }

  private Future<Void> finishRound(boolean again) {
    outageLogged = false;
    if (again) {
      wake();
    }
    return Future.succeededFuture();
  }

  /** Logs a node outage once and ends the round normally. The timer starts the next one. */
  private Future<Void> handleFailure(Throwable failure) {
    onOurNetwork = false;
    if (!(failure instanceof RpcException)) {
      return Future.failedFuture(failure);
    }
    if (!outageLogged) {
      LOG.warn("Payouts wait for the node: {}", failure.getMessage());
    }
    outageLogged = true;
    return Future.succeededFuture();
  }
}
