package dev.sluice.bus;

import dev.sluice.Internal;
import io.vertx.core.AsyncResult;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs a job serially, merging wake-ups. Each run is a round. Any number of wake-ups during a round
 * cause exactly one more round, so there is no queue to bound. Use it from one event loop.
 */
public final class Rounds {
  private static final Logger LOG = LoggerFactory.getLogger(Rounds.class);

  private final String name;
  private final Supplier<Future<?>> job;
  private boolean running;
  private boolean wakePending;
  private boolean stopped;
  private String lastFailure = "";
  private Runnable cancelTimer = () -> {};

  public Rounds(String name, Supplier<Future<?>> job) {
    this.name = name;
    this.job = job;
  }

  public void wake() {
    if (running || stopped) {
      wakePending = true;
      return;
    }
    running = true;
    wakePending = false;
    Future.succeededFuture().compose(begin -> job.get().mapEmpty()).onComplete(this::finish);
  }

  /** Runs a round at once, and then one every {@code periodMillis} until {@link #stop}. */
  @Internal
  public void startEvery(Vertx vertx, long periodMillis) {
    long timer = vertx.setPeriodic(1, periodMillis, fired -> wake());
    cancelTimer = () -> vertx.cancelTimer(timer);
  }

  public boolean isRunning() {
    return running;
  }

  /** Starts no further round. */
  public void stop() {
    stopped = true;
    cancelTimer.run();
  }

  private void finish(AsyncResult<?> outcome) {
    // During an outage every round fails in the same way, so a repeated failure is logged once.
    String failure = outcome.failed() ? outcome.cause().toString() : "";
    if (outcome.failed() && !stopped && !failure.equals(lastFailure)) {
      LOG.warn("{} failed and will be tried again", name, outcome.cause());
    }
    lastFailure = failure;
    running = false;
    if (wakePending) {
      wake();
    }
  }
}
