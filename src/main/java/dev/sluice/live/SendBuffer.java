package dev.sluice.live;

import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The outgoing messages of one socket. While the client reads slowly, it keeps only the newest
 * state of each subscription. Events are not buffered, since they can be read again from the log.
 */
final class SendBuffer {
  private final SocketTransport transport;
  private final Map<Subscription, String> buffered = new LinkedHashMap<>();
  private boolean stalled;
  private long stalledAtNanos;
  private boolean closed;

  SendBuffer(SocketTransport transport) {
    this.transport = transport;
  }

  /** Sends immediately, even if the client is reading slowly. */
  void send(String message) {
    if (closed) {
      return;
    }
    transport.write(message);
    if (!stalled && transport.isFull()) {
      stalled = true;
      stalledAtNanos = System.nanoTime();
    }
  }

  /** Sends a state, or buffers it if the socket is full. A newer state replaces a buffered one. */
  void sendState(Subscription subscription, String state) {
    if (hasRoom()) {
      send(state);
    } else {
      buffered.put(subscription, state);
    }
  }

  void forget(Subscription subscription) {
    buffered.remove(subscription);
  }

  boolean hasRoom() {
    return !stalled && !closed;
  }

  boolean hasStalledFor(Duration limit, long nowNanos) {
    return stalled && nowNanos - stalledAtNanos >= limit.toNanos();
  }

  /** Sends buffered states, longest waiting first, so that no subscription starves. */
  void resume() {
    stalled = stalled && transport.isFull();
    Iterator<String> states = buffered.values().iterator();
    while (hasRoom() && states.hasNext()) {
      send(states.next());
      states.remove();
    }
  }

  void close() {
    closed = true;
  }

  boolean isClosed() {
    return closed;
  }
}
