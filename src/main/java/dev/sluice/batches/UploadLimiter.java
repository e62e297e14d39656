package dev.sluice.batches;

import static java.util.Objects.requireNonNull;

import dev.sluice.http.Refusal;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Limits how many uploads are processed at once. Accounts take turns, each with one file at a time.
 * The memory budget bounds the bytes of those that wait.
 */
final class UploadLimiter {
  private final int maxRunning;
  private final int maxWaitingPerAccount;

  /** An account is here while it has a file that runs or waits. */
  private final Map<String, Queue<Runnable>> waitingByAccount = new HashMap<>();

  /** The accounts that have a file waiting and none running. */
  private final Queue<String> turns = new ArrayDeque<>();

  private int running;

  UploadLimiter(int maxRunning, int maxWaitingPerAccount) {
    this.maxRunning = maxRunning;
    this.maxWaitingPerAccount = maxWaitingPerAccount;
  }

  /** Runs the job in its turn. {@code loop} must schedule it on the caller's event loop. */
  <T> Future<T> run(Consumer<Runnable> loop, String account, Supplier<Future<T>> job) {
    Promise<Void> slot = Promise.promise();
    acquire(account, () -> loop.accept(slot::complete));
    return slot.future().compose(begin -> job.get()).andThen(ended -> release(account));
  }

  private synchronized void acquire(String account, Runnable start) {
    if (waitingByAccount.putIfAbsent(account, new ArrayDeque<>()) == null) {
      turns.add(account);
    }
    if (waiting(account).size() == maxWaitingPerAccount) {
      throw Refusal.unavailable(
          "overloaded", "your other files are being checked; try again shortly");
    }
    waiting(account).add(start);
    startNext();
  }

  private synchronized void release(String account) {
    running--;
    if (waiting(account).isEmpty()) {
      waitingByAccount.remove(account);
    } else {
      turns.add(account);
    }
    startNext();
  }

  private void startNext() {
    if (running < maxRunning && !turns.isEmpty()) {
      running++;
      waiting(turns.remove()).remove().run();
    }
  }

  private Queue<Runnable> waiting(String account) {
    return requireNonNull(waitingByAccount.get(account));
  }
}
