package dev.sluice.sandbox;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** When a transaction may apply. Times are unsigned, and an upper bound of zero is no bound. */
record Preconditions(
    Range time,
    Range ledgers,
    @Nullable Long minSequence,
    long minSequenceAge,
    long minSequenceLedgerGap,
    List<SignerKey> extraSigners) {

  record Range(long min, long max) {
    static final Range OPEN = new Range(0, 0);
  }

  static Preconditions read(XdrReader in) {
    int type = in.arm("precondition type", 2);
    if (type < 2) {
      return new Preconditions(
          type == 0 ? Range.OPEN : new Range(in.int64(), in.int64()),
          Range.OPEN,
          null,
          0,
          0,
          List.of());
    }
    return new Preconditions(
        in.bool() ? new Range(in.int64(), in.int64()) : Range.OPEN,
        in.bool() ? new Range(in.uint32(), in.uint32()) : Range.OPEN,
        in.optional(XdrReader::int64),
        in.int64(),
        in.uint32(),
        in.list(2, SignerKey::read));
  }

  boolean isWellFormed() {
    return extraSigners.stream().filter(SignerKey::isValid).distinct().count()
        == extraSigners.size();
  }

  boolean isTooEarly(CloseTimeRange closeTimes) {
    return Long.compareUnsigned(time.min(), closeTimes.earliestTime()) > 0
        || ledgers.min() > closeTimes.ledger();
  }

  /** The upper time bound is inclusive, but the upper ledger bound is exclusive. */
  boolean isTooLate(CloseTimeRange closeTimes) {
    return (time.max() != 0 && Long.compareUnsigned(time.max(), closeTimes.latestTime()) < 0)
        || (ledgers.max() != 0 && ledgers.max() <= closeTimes.ledger());
  }

  boolean allowsSequence(long current, long next) {
    return current < next && current >= (minSequence == null ? next - 1 : minSequence);
  }

  boolean isTooSoonAfter(Account.Sequence last, CloseTimeRange closeTimes) {
    return Long.compareUnsigned(minSequenceAge, closeTimes.earliestTime() - last.closeTime()) > 0
        || minSequenceLedgerGap > closeTimes.ledger() - last.ledger();
  }
}
