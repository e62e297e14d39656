package dev.sluice.sandbox;

import java.util.Optional;

/** Consecutive ledgers that closed at even steps. A million empty ledgers are one of these. */
record LedgerRun(long first, long last, long firstCloseTime, long stepSeconds)
    implements JournalRecord {
  static LedgerRun read(XdrReader in) {
    return new LedgerRun(in.uint32(), in.uint32(), in.int64(), in.int64());
  }

  long closeTimeOf(long ledger) {
    return firstCloseTime + (ledger - first) * stepSeconds;
  }

  /** This run and {@code next} as one, if that keeps the same step. */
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
