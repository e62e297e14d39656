package dev.sluice.live;

import dev.sluice.books.LedgerTime;
import dev.sluice.events.Event;
import java.util.List;

/**
 * What changed between two consecutive database snapshots.
 *
 * @param since the last event position in the previous snapshot
 * @param head the last event position in this snapshot
 * @param events every event between the two, or none if there are too many to read
 */
record Changes(LedgerTime time, long since, long head, List<Event> events) {
  long ledger() {
    return time.sequence();
  }

  /**
   * Whether {@code events} holds every new event; positions have no gaps, so counting is enough. If
   * false, anything may have changed.
   */
  boolean isComplete() {
    return events.size() == head - since;
  }
}
