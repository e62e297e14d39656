package dev.sluice.batches;

import dev.sluice.http.Refusal;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Limits how many uploads are processed at once. The others wait in a queue bounded by count and
 * bytes.
 */
final class UploadLimiter {
  private final int maxRunning;
  private final int maxWaiting;
  private final long maxWaitingBytes;
  private final Queue<Waiter> waiting = new ArrayDeque<>();
  private int running;

  private record Waiter(long bytes, Runnable start) {}

  UploadLimiter(int maxRunning, int maxWaiting, long maxWaitingBytes) {
    this.maxRunning = maxRunning;
    this.maxWaiting = maxWaiting;
    this.maxWaitingBytes = maxWaitingBytes;
  }

  /** Runs the job when a slot is free. {@code loop} must schedule it on the caller's event loop. */
  <T> Future<T> run(Consumer<Runnable> loop, long bytes, Supplier<Future<T>> job) {
    Promise<Void> slot = Promise.promise();
    acquire(new Waiter(bytes, () -> loop.accept(slot::complete)));
    return slot.future().compose(begin -> job.get()).andThen(ended -> release());
  }

  private synchronized void acquire(Waiter waiter) {
    if (running < maxRunning) {
      running++;
      waiter.start().run();
      return;
    }
    long bytes = waiter.bytes() + waiting.stream().mapToLong(Waiter::bytes).sum();
    if (waiting.size() == maxWaiting || bytes > maxWaitingBytes) {
      throw Refusal.unavailable("overloaded", "other files are being checked; try again shortly");
    }
    waiting.add(waiter);
  }

  private synchronized void release() {
    if (waiting.isEmpty()) {
      running--;
    } else {
      waiting.remove().start().run();
    }
  }
}
