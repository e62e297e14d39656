package dev.sluice.batches;

import dev.sluice.http.Refusal;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Lets a few uploads be worked on at once. The rest wait, as far as their files fit in memory. */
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

  /** Runs the job in its turn, on the given executor of the caller's own event loop. */
  <T> Future<T> pass(Consumer<Runnable> loop, long bytes, Supplier<Future<T>> job) {
    Promise<Void> turn = Promise.promise();
    join(new Waiter(bytes, () -> loop.accept(turn::complete)));
    return turn.future().compose(begin -> job.get()).andThen(ended -> leave());
  }

  private synchronized void join(Waiter waiter) {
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

  private synchronized void leave() {
    if (waiting.isEmpty()) {
      running--;
    } else {
      waiting.remove().start().run();
    }
  }
}
