package dev.sluice.live;

import dev.sluice.books.LedgerTime;
import java.util.List;
import java.util.Optional;

/**
 * What changed between two consecutive database snapshots.
 *
 * @param since the last event position in the previous snapshot
 * @param head the last event position in this snapshot
 * @param events every event between the two, or none if there are too many to read
 */
record Changes(LedgerTime time, long since, long head, List<LogEntry> events, Touched touched) {
  /**
   * Accounts whose balance changed although no event names them.
   *
   * @param version the newest version of {@link dev.sluice.books.TouchedAccounts} in this snapshot
   * @param accounts those stored since the previous snapshot; empty if there are too many to read
   */
  record Touched(long version, Optional<List<String>> accounts) {}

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
