package dev.sluice.x402;

import dev.sluice.http.Refusal;
import dev.sluice.http.Routes;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts the calls on this replica that may charge a payer, so that a stop can wait for them. */
final class PaidCalls {
  private static final Logger LOG = LoggerFactory.getLogger(PaidCalls.class);

  private final Promise<Void> drained = Promise.promise();
  private int running;
  private boolean draining;

  /** Runs a call, or rejects it if the replica is stopping. */
  <T> Future<T> run(Supplier<Future<T>> call) {
    begin();
    return Future.succeededFuture().compose(begun -> call.get()).andThen(ended -> end());
  }

  /** Rejects new calls, and completes when the running ones have ended or time is up. */
  synchronized Future<?> drain() {
    draining = true;
    completeIfDrained();
    return drained
        .future()
        .timeout(Routes.MAX_DRAIN.toSeconds(), TimeUnit.SECONDS)
        .onFailure(this::giveUp)
        .otherwiseEmpty();
  }

  private void giveUp(Throwable timeout) {
    LOG.warn("Stopping with paid calls unfinished after {} seconds", Routes.MAX_DRAIN.toSeconds());
    drained.tryComplete();
  }

  private synchronized void begin() {
    if (draining) {
      throw Refusal.unavailable("not_serving", "this replica is stopping; try again");
    }
    running++;
  }

  private synchronized void end() {
    running--;
    completeIfDrained();
  }

  private void completeIfDrained() {
    if (draining && running == 0) {
      drained.tryComplete();
    }
  }
}
