package dev.sluice.http;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import java.time.Duration;

/**
 * Ends the wait for a body that arrives too slowly. A fast start earns no credit, so a client
 * cannot send most of a body and then hold its memory with a trickle. Used on one event loop.
 */
final class BodyDeadline {
  private static final int STEP_BYTES = 64 << 10;
  private static final Duration STEP_TIME = Duration.ofSeconds(10);
  private static final Duration WHOLE_TIME = Duration.ofMinutes(5);

  private final Vertx vertx;
  private final long startNanos = System.nanoTime();
  private long stepStartNanos = startNanos;
  private long stepBytes;
  private long timer;

  BodyDeadline(Vertx vertx) {
    this.vertx = vertx;
  }

  void received(int bytes) {
    stepBytes += bytes;
    if (stepBytes >= STEP_BYTES) {
      stepBytes = 0;
      stepStartNanos = System.nanoTime();
    }
  }

  /** Fails with a {@link Refusal} if the deadline passes first. */
  <T> Future<T> guard(Future<T> body) {
    if (body.isComplete()) {
      return body;
    }
    Promise<T> result = Promise.promise();
    check(result);
    body.onComplete(result::tryComplete, result::tryFail);
    return result.future().andThen(ended -> vertx.cancelTimer(timer));
  }

  private void check(Promise<?> result) {
    long now = System.nanoTime();
    long leftNanos =
        Math.min(
            STEP_TIME.toNanos() - (now - stepStartNanos),
            WHOLE_TIME.toNanos() - (now - startNanos));
    if (leftNanos > 0) {
      timer = vertx.setTimer(Duration.ofNanos(leftNanos).toMillis() + 1, due -> check(result));
    } else {
      result.tryFail(
          new Refusal(
              Refusal.Kind.TOO_SLOW,
              "body_timeout",
              "body came too slowly; send each 64 KiB within 10 seconds, and all within 5 minutes"));
    }
  }
}
