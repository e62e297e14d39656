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

  /** Sends a response immediately, even if the client is reading slowly. */
  void send(String message) {
    if (!closed) {
      transport.writeResponse(message);
      checkForStall();
    }
  }

  /** Sends a message that was read only because the socket and its account had room for it. */
  void sendReserved(String message) {
    if (!closed) {
      transport.write(message);
      checkForStall();
    }
  }

  /** Sends the message if the socket and its account's share of memory have room. */
  boolean trySend(String message) {
    if (!hasRoom() || !transport.tryWrite(message)) {
      return false;
    }
    checkForStall();
    return true;
  }

  /** Sends a state, or buffers it if there is no room. A newer state replaces a buffered one. */
  void sendState(Subscription subscription, String state) {
    if (trySend(state)) {
      buffered.remove(subscription);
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

  int roomChars() {
    return transport.roomChars();
  }

  boolean hasStalledFor(Duration limit, long nowNanos) {
    return stalled && nowNanos - stalledAtNanos >= limit.toNanos();
  }

  void resume() {
    stalled = stalled && transport.isFull();
    sendBuffered();
  }

  /** Sends buffered states, longest waiting first, so that no subscription starves. */
  void sendBuffered() {
    Iterator<String> states = buffered.values().iterator();
    while (states.hasNext() && trySend(states.next())) {
      states.remove();
    }
  }

  void close() {
    closed = true;
  }

  boolean isClosed() {
    return closed;
  }

  private void checkForStall() {
    if (!stalled && transport.isFull()) {
      stalled = true;
      stalledAtNanos = System.nanoTime();
    }
  }
}
