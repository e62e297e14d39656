package dev.sluice.live;

import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What goes out on one socket. While the reader is slow it keeps only the newest state of each
 * subscription; events are not kept at all, since the log has them.
 */
final class SendBuffer {
  private final SocketTransport wire;
  private final Map<Subscription, String> held = new LinkedHashMap<>();
  private boolean stalled;
  private long stalledAtNanos;
  private boolean shut;

  SendBuffer(SocketTransport wire) {
    this.wire = wire;
  }

  /** Sends at once, however slow the reader. */
  void send(String message) {
    if (shut) {
      return;
    }
    wire.write(message);
    if (!stalled && wire.isFull()) {
      stalled = true;
      stalledAtNanos = System.nanoTime();
    }
  }

  /** Sends a state now, or later unless a newer one replaces it. */
  void show(Subscription subscription, String state) {
    if (hasRoom()) {
      send(state);
    } else {
      held.put(subscription, state);
    }
  }

  void forget(Subscription subscription) {
    held.remove(subscription);
  }

  boolean hasRoom() {
    return !stalled && !shut;
  }

  boolean hasStalledFor(Duration limit, long nowNanos) {
    return stalled && nowNanos - stalledAtNanos >= limit.toNanos();
  }

  /** The longest held go first, so that no subscription starves. */
  void resume() {
    stalled = stalled && wire.isFull();
    Iterator<String> states = held.values().iterator();
    while (hasRoom() && states.hasNext()) {
      send(states.next());
      states.remove();
    }
  }

  void shut() {
    shut = true;
  }

  boolean isShut() {
    return shut;
  }
}
