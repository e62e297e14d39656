package dev.sluice.streams;

import dev.sluice.books.LedgerTime;
import dev.sluice.http.Metadata;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Builds streams for tests of the rules. Amounts are in stroops. */
final class SampleStreams {
  static final long START = 1000;

  private SampleStreams() {}

  static Stream open(long rate, long deposit) {
    return open(rate, deposit, Terms.OnDry.ACCRUE, null);
  }

  static Stream open(long rate, long deposit, Terms.OnDry onDry, @Nullable Long lowFundsLedgers) {
    Terms terms =
        new Terms(
            "acc_payer",
            "acc_recipient",
            Asset.NATIVE,
            onDry,
            lowFundsLedgers,
            Metadata.NONE,
            START,
            Instant.EPOCH);
    return Stream.open(
        "str_1",
        terms,
        Accrual.byLedger(START, new Amount(rate), null),
        new Amount(deposit),
        null,
        START);
  }

  /** Opens at the second {@link #START}. A null {@code per} makes the amount a total. */
  static Stream byTime(
      long amount,
      QuotedRate.@Nullable Period per,
      long deposit,
      Terms.OnDry onDry,
      long start,
      @Nullable Long cliff,
      @Nullable Long end) {
    Pacing pacing =
        new Pacing.ByTime(
            new Amount(amount), per, start, cliff, end, new Rate(Duration.ofSeconds(5)));
    Timetable dates = pacing.timetable(new LedgerTime(1, Instant.ofEpochSecond(START), false));
    Terms terms =
        new Terms(
            "acc_payer",
            "acc_recipient",
            Asset.NATIVE,
            onDry,
            null,
            Metadata.NONE,
            1,
            Instant.EPOCH,
            dates,
            null);
    return Stream.open("str_1", terms, pacing.accrual(start), new Amount(deposit), null, START);
  }
}
