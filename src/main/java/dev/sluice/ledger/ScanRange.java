package dev.sluice.ledger;

/**
 * How many ledgers the node is asked to scan in one call. It halves when a scan times out, and
 * doubles after a run of successes, since each failed try costs a whole time-out.
 */
final class ScanRange {
  /** A node scans no more than this in one call. */
  private static final long MAX_LEDGERS = 10_000;

  private static final int SUCCESSES_TO_GROW = 8;

  private long ledgers = MAX_LEDGERS;
  private int successes;

  long ledgers() {
    return ledgers;
  }

  /** Takes how far the node was ahead, because a scan stops at the node's latest ledger. */
  void timedOut(long ledgersBehind) {
    ledgers = Math.max(1, Math.min(ledgers, ledgersBehind) / 2);
    successes = 0;
  }

  void succeeded() {
    if (++successes == SUCCESSES_TO_GROW) {
      ledgers = Math.min(MAX_LEDGERS, 2 * ledgers);
      successes = 0;
    }
  }
}
