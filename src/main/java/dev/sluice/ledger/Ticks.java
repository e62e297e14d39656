package dev.sluice.ledger;

import dev.sluice.books.LedgerTime;
import dev.sluice.bus.Bus;
import dev.sluice.bus.Rounds;
import dev.sluice.bus.Timeouts;
import dev.sluice.bus.Topic;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The per-ledger job scheduler. It runs each feature's job after a ledger's deposits are applied,
 * and tracks the last ledger that each job has finished.
 */
public final class Ticks {
  /** The newest applied ledger. After downtime, one message stands for many ledgers. */
  public static final Topic<LedgerTime> LEDGER_CLOSED = new Topic<>("ledger.closed");

  private static final long RETRY_MILLIS = 1000;
  private static final long CHECK_MILLIS = 2;

  private final Vertx vertx;
  private final Bus bus;
  private final MeterRegistry meters;
  private final List<LedgerJob> jobs = new CopyOnWriteArrayList<>();

  public Ticks(Vertx vertx, Bus bus, MeterRegistry meters) {
    this.vertx = vertx;
    this.bus = bus;
    this.meters = meters;
  }

  /**
   * Runs {@code job} on the calling verticle's event loop with the newest ledger, one round at a
   * time, and again soon if it fails. The verticle stops the returned rounds when it stops.
   */
  public Rounds follow(String name, Function<LedgerTime, Future<?>> job) {
    LedgerJob ledgerJob = new LedgerJob(name, job);
    jobs.add(ledgerJob);
    bus.subscribe(LEDGER_CLOSED, ledgerJob::onLedgerClosed);
    vertx.setPeriodic(RETRY_MILLIS, timer -> ledgerJob.retry());
    return ledgerJob.rounds;
  }

  /** Succeeds once every job has finished a round at or past the ledger. */
  public Future<Void> applied(long sequence, Duration timeout) {
    Promise<Void> applied = Promise.promise();
    long timer =
        vertx.setPeriodic(
            CHECK_MILLIS,
            check -> {
              if (jobs.stream().allMatch(ledgerJob -> ledgerJob.finishedSequence >= sequence)) {
                applied.tryComplete();
              }
            });
    return Timeouts.within(timeout, applied.future()).andThen(ended -> vertx.cancelTimer(timer));
  }

  private final class LedgerJob {
    private final Function<LedgerTime, Future<?>> job;
    private final Rounds rounds;
    private final Timer duration;
    private @Nullable LedgerTime newest;
    private volatile long finishedSequence = -1;

    LedgerJob(String name, Function<LedgerTime, Future<?>> job) {
      this.job = job;
      this.rounds = new Rounds("The tick for " + name, this::run);
      this.duration =
          Timer.builder("sluice.tick")
              .description("Time that a tick's work takes")
              .tag("task", name)
              // Released in 0.1.0. Prometheus renames it, because it adds a "job" of its own.
              .tag("job", name)
              .register(meters);
    }

    void onLedgerClosed(LedgerTime time) {
      newest = time;
      rounds.wake();
    }

    void retry() {
      if (newest != null && finishedSequence < newest.sequence() && !rounds.isRunning()) {
        rounds.wake();
      }
    }

    private Future<?> run() {
      LedgerTime time = newest;
      if (time == null) {
        return Future.succeededFuture();
      }
      Timer.Sample sample = Timer.start();
      return job.apply(time)
          .onSuccess(
              finished -> {
                sample.stop(duration);
                finishedSequence = time.sequence();
              });
    }
  }
}
