package dev.sluice.streams;

import dev.sluice.Internal;
import dev.sluice.books.LedgerTime;
import dev.sluice.http.Metadata;
import dev.sluice.money.Asset;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The settings that are fixed when a stream opens.
 *
 * @param lowFundsLedgers how many ledgers before running dry to warn; null for a tenth of those
 *     left
 * @param timetable null for a stream by ledger
 */
public record Terms(
    String payer,
    String recipient,
    Asset asset,
    OnDry onDry,
    @Nullable Long lowFundsLedgers,
    Metadata metadata,
    long startLedger,
    Instant createdAt,
    @Internal @Nullable Timetable timetable,
    @Internal @Nullable String description) {

  private static final long SECONDS_IN_A_DAY = 86_400;
  private static final long LEDGERS_IN_A_DAY = SECONDS_IN_A_DAY / 5;

  public Terms(
      String payer,
      String recipient,
      Asset asset,
      OnDry onDry,
      @Nullable Long lowFundsLedgers,
      Metadata metadata,
      long startLedger,
      Instant createdAt) {
    this(
        payer,
        recipient,
        asset,
        onDry,
        lowFundsLedgers,
        metadata,
        startLedger,
        createdAt,
        null,
        null);
  }

  Pacing.Clock clock() {
    return timetable == null ? Pacing.Clock.LEDGER : Pacing.Clock.TIME;
  }

  /**
   * The point of this stream's clock at a ledger: its number, or its close time in Unix seconds.
   */
  long pointOf(LedgerTime ledger) {
    return timetable == null ? ledger.sequence() : ledger.closedAt().getEpochSecond();
  }

  long cliff() {
    return timetable == null || timetable.cliff() == null ? Earnings.NO_CLIFF : timetable.cliff();
  }

  long end() {
    return timetable == null || timetable.end() == null ? Earnings.NO_END : timetable.end();
  }

  /** How many points ahead to warn of low funds, when the deposit lasts {@code pointsLeft} more. */
  long notice(long pointsLeft) {
    if (lowFundsLedgers != null) {
      return timetable == null ? lowFundsLedgers : timetable.secondsOf(lowFundsLedgers);
    }
    return Math.min(
        timetable == null ? LEDGERS_IN_A_DAY : SECONDS_IN_A_DAY, (pointsLeft - 1) / 10 + 1);
  }

  /** How to treat the ledgers that pass while the deposit is used up. */
  public enum OnDry {
    /** They accrue as arrears, which the next top-up pays first. */
    ACCRUE,
    /** They earn nothing. Accrual restarts at the next top-up. */
    STOP
  }
}
