package dev.sluice.streams;

import dev.sluice.Internal;
import dev.sluice.books.LedgerTime;
import dev.sluice.money.Amount;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The dates of a stream by time, in Unix seconds of ledger close time. They never move.
 *
 * @param total what it pays from start to end, if that was given in place of a rate
 * @param ledgerMillis the length of a ledger that its estimates in ledgers assume
 */
@Internal
public record Timetable(
    long start,
    @Nullable Long cliff,
    @Nullable Long end,
    @Nullable Amount total,
    long ledgerMillis) {
  /** The last second of the year 9999. */
  private static final long LAST_SECOND = 253_402_300_799L;

  /** Estimates the ledger that closes at {@code second}. It is at least 1. */
  long ledgerAt(long second, LedgerTime now) {
    if (second > LAST_SECOND) {
      return Outlook.NEVER;
    }
    long millis = (second - now.closedAt().getEpochSecond()) * 1000;
    return Math.max(1, now.sequence() - Math.floorDiv(-millis, ledgerMillis));
  }

  long secondsOf(long ledgers) {
    return -Math.floorDiv(-ledgers * ledgerMillis, 1000);
  }

  Amount ratePerLedger(Accrual accrual) {
    return new Rate(Duration.ofMillis(ledgerMillis))
        .estimatePerLedger(accrual.rate(), accrual.period());
  }

  /** Null for a second that is absent, or too far off to be written as a date. */
  static @Nullable Instant time(@Nullable Long second) {
    return second == null || second > LAST_SECOND ? null : Instant.ofEpochSecond(second);
  }
}
