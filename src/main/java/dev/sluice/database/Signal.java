package dev.sluice.database;

import dev.sluice.bus.Bus;
import dev.sluice.bus.Topic;

/**
 * A cross-replica change notification. It carries no data and only tells subscribers to read again.
 * It may arrive twice or late, so a subscriber that depends on it also polls on a timer.
 */
public record Signal(String name) {
  /** Wakes the subscribers of every signal, when notifications may have been missed. */
  private static final Signal ANYTHING = new Signal("*");

  public void raiseLocally(Bus bus) {
    bus.publish(topic(), this);
  }

  /** Runs {@code action} on the calling verticle's event loop whenever this signal is published. */
  public void subscribe(Bus bus, Runnable action) {
    bus.subscribe(topic(), raised -> action.run());
    bus.subscribe(ANYTHING.topic(), raised -> action.run());
  }

  static void publishAllLocally(Bus bus) {
    ANYTHING.raiseLocally(bus);
  }

  private Topic<Signal> topic() {
    return new Topic<>("signal." + name);
  }
}
