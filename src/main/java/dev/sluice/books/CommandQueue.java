package dev.sluice.books;

import dev.sluice.bus.Bus;
import dev.sluice.bus.Topic;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The commands that wait for a batch; {@link Books} bounds them. Any thread adds and one takes. The
 * taker is woken over the bus only when it could start a batch, since waking a thread costs more
 * than most rules do.
 */
final class CommandQueue {
  private static final Topic<CommandQueue> READY = new Topic<>("books.ready");
  private static final int NEVER = Integer.MAX_VALUE;

  private final Bus bus;
  private final Queue<PendingCommand<?>> waiting = new ConcurrentLinkedQueue<>();
  private final AtomicInteger size = new AtomicInteger();
  private final AtomicInteger wakeAtSize = new AtomicInteger(NEVER);

  CommandQueue(Bus bus) {
    this.bus = bus;
  }

  /** Runs {@code taker} on the calling verticle's event loop, once for each empty {@link #take}. */
  void onReady(Runnable taker) {
    bus.subscribe(READY, ready -> taker.run());
  }

  void add(PendingCommand<?> submission) {
    waiting.add(submission);
    if (size.incrementAndGet() >= wakeAtSize.get() && wakeAtSize.getAndSet(NEVER) != NEVER) {
      bus.publish(READY, this);
    }
  }

  /**
   * Up to {@code most} commands, oldest first; or none, and a call once there are {@code least}.
   */
  List<PendingCommand<?>> take(int least, int most) {
    // Set before the size is read, so a command that this call misses sees the request.
    wakeAtSize.set(least);
    int count = size.get();
    if (count < least) {
      return List.of();
    }
    wakeAtSize.set(NEVER);
    List<PendingCommand<?>> taken = new ArrayList<>();
    while (taken.size() < Math.min(count, most)) {
      taken.add(waiting.remove());
    }
    size.addAndGet(-taken.size());
    return taken;
  }
}
