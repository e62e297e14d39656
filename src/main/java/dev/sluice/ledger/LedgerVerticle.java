package dev.sluice.ledger;

import dev.sluice.Internal;
import dev.sluice.books.LedgerTime;
import dev.sluice.bus.Bus;
import dev.sluice.bus.Rounds;
import dev.sluice.database.Signal;
import dev.sluice.stellar.RpcException;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Polls the Stellar network, and publishes {@code ledger.closed} for each new ledger, whichever
 * replica applied it.
 */
public final class LedgerVerticle extends VerticleBase {
  /** Requests a poll without waiting for the timer. */
  public static final Signal POLL_NOW = new Signal("ledger");

  private static final Logger LOG = LoggerFactory.getLogger(LedgerVerticle.class);

  private final Bus bus;
  private final LedgerStore store;
  private final LedgerReader reader;
  private final LedgerHealth health;
  private final Duration pollEvery;
  private final PollPace pace;
  private final Rounds polls = new Rounds("Following the ledger", this::poll);
  private final Rounds readings = new Rounds("Reading the ledger's row", this::read);
  private long published = -1;

  public LedgerVerticle(
      Bus bus, LedgerStore store, LedgerReader reader, LedgerHealth health, Duration pollEvery) {
    this(bus, store, reader, health, pollEvery, Duration.ZERO);
  }

  /**
   * Skips the timer's polls for up to {@code maxQuiet} after a ledger, until the next is nearly
   * due.
   */
  @Internal
  public LedgerVerticle(
      Bus bus,
      LedgerStore store,
      LedgerReader reader,
      LedgerHealth health,
      Duration pollEvery,
      Duration maxQuiet) {
    this.pace = new PollPace(maxQuiet);
    this.bus = bus;
    this.store = store;
    this.reader = reader;
    this.health = health;
    this.pollEvery = pollEvery;
  }

  @Override
  public Future<?> start() {
    POLL_NOW.subscribe(bus, this::wake);
    vertx.setPeriodic(
        1,
        pollEvery.toMillis(),
        timer -> {
          if (pace.isDue(System.nanoTime())) {
            wake();
          }
        });
    return read();
  }

  @Override
  public Future<?> stop() {
    polls.stop();
    readings.stop();
    return Future.succeededFuture();
  }

  /**
   * Starts a poll. If one is still waiting for the node, it also rereads the stored ledger, so that
   * other replicas' progress and the growing lag are still published.
   */
  private void wake() {
    if (polls.isRunning()) {
      readings.wake();
    }
    polls.wake();
  }

  private Future<LedgerStore.Reading> read() {
    return store
        .read()
        .onSuccess(
            reading -> {
              health.recordReading(reading);
              publish(reading.position().time());
            });
  }

  private Future<Void> poll() {
    return read().compose(reader::poll).compose(this::proceed, this::report);
  }

  private Future<Void> proceed(LedgerReader.Progress progress) {
    if (health.report(null)) {
      LOG.info("Following the network again, at ledger {}", progress.time().sequence());
    }
    publish(progress.time());
    if (progress.more()) {
      polls.wake();
    }
    return Future.succeededFuture();
  }

  /** The details of a node's failure go only to the log, since they can reveal its address. */
  private Future<Void> report(Throwable failure) {
    boolean blocked = failure instanceof LedgerReader.IngestionBlocked;
    if (!blocked && !(failure instanceof RpcException)) {
      health.report("the gateway cannot store what it reads; see its log");
      return Future.failedFuture(failure);
    }
    if (health.report(
        blocked
            ? failure.getMessage()
            : "the node gives no usable answer; see the gateway's log")) {
      LOG.warn("Cannot follow the network: {}", failure.getMessage());
    }
    return Future.succeededFuture();
  }

  private void publish(LedgerTime time) {
    if (time.sequence() > published) {
      published = time.sequence();
      pace.record(published, System.nanoTime());
      bus.publish(Ticks.LEDGER_CLOSED, time);
    }
  }
}
