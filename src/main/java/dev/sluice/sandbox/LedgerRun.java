package dev.sluice.sandbox;

import java.util.Optional;

/**
 * Consecutive ledgers that closed at a fixed interval. One run can represent a million empty
 * ledgers.
 */
record LedgerRun(long first, long last, long firstCloseTime, long stepSeconds)
    implements JournalRecord {
  static LedgerRun read(XdrReader in) {
    return new LedgerRun(in.uint32(), in.uint32(), in.int64(), in.int64());
  }

  long closeTimeOf(long ledger) {
    return firstCloseTime + (ledger - first) * stepSeconds;
  }

  /** Merges this run with {@code next}, if that continues at the same interval. */
  Optional<LedgerRun> joinedWith(LedgerRun next) {
    return next.stepSeconds == stepSeconds && next.firstCloseTime == closeTimeOf(next.first)
        ? Optional.of(new LedgerRun(first, next.last, firstCloseTime, stepSeconds))
        : Optional.empty();
  }

  LedgerRun from(long ledger) {
    return new LedgerRun(ledger, last, closeTimeOf(ledger), stepSeconds);
  }

  @Override
  public void write(XdrWriter out) {
    out.int32(LEDGERS).uint32(first).uint32(last).int64(firstCloseTime).int64(stepSeconds);
  }
}
