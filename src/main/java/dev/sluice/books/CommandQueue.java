package dev.sluice.books;

import dev.sluice.bus.Bus;
import dev.sluice.bus.Topic;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The commands that wait for a batch; {@link Books} bounds their number. Any thread adds, and one
 * consumer takes. The consumer is woken over the bus only when it could start a batch, since waking
 * a thread costs more than running most commands.
 */
final class CommandQueue {
  private static final Topic<CommandQueue> READY = new Topic<>("books.ready");
  private static final int NEVER = Integer.MAX_VALUE;

  private final Bus bus;
  private final Queue<PendingCommand<?>> waiting = new ConcurrentLinkedQueue<>();
  private final Queue<PendingCommand<?>> urgent = new ConcurrentLinkedQueue<>();

  /** Older than all of {@code waiting}, and counted in {@code size}. Only the consumer uses it. */
  private final Deque<PendingCommand<?>> returned = new ArrayDeque<>();

  private final AtomicInteger size = new AtomicInteger();
  private final AtomicInteger wakeAtSize = new AtomicInteger(NEVER);

  CommandQueue(Bus bus) {
    this.bus = bus;
  }

  /**
   * Runs {@code consumer} on the calling verticle's event loop, once for each empty {@link #take}
   * and for each urgent command.
   */
  void onReady(Runnable consumer) {
    bus.subscribe(READY, ready -> consumer.run());
  }

  void add(PendingCommand<?> pending) {
    waiting.add(pending);
    if (size.incrementAndGet() >= wakeAtSize.get() && wakeAtSize.getAndSet(NEVER) != NEVER) {
      bus.publish(READY, this);
    }
  }

  /**
   * Takes up to {@code most} commands, oldest first. If fewer than {@code least} wait, it takes
   * none, and the consumer is woken when there are that many.
   */
  List<PendingCommand<?>> take(int least, int most) {
    // Set before the size is read, so that a concurrent add is either counted here or wakes the
    // consumer.
    wakeAtSize.set(least);
    int count = size.get();
    if (count < least) {
      return List.of();
    }
    wakeAtSize.set(NEVER);
    List<PendingCommand<?>> taken = new ArrayList<>();
    while (taken.size() < Math.min(count, most)) {
      taken.add(returned.isEmpty() ? waiting.remove() : returned.remove());
    }
    size.addAndGet(-taken.size());
    return taken;
  }

  void addUrgent(PendingCommand<?> pending) {
    urgent.add(pending);
    bus.publish(READY, this);
  }

  List<PendingCommand<?>> takeUrgent() {
    List<PendingCommand<?>> taken = new ArrayList<>();
    while (!urgent.isEmpty()) {
      taken.add(urgent.remove());
    }
    return taken;
  }

  /** Returns commands that were taken and did not fit, to the front. For the consumer only. */
  void putBack(List<PendingCommand<?>> deferred) {
    for (int index = deferred.size() - 1; index >= 0; index--) {
      returned.addFirst(deferred.get(index));
    }
    size.addAndGet(deferred.size());
  }
}
