package dev.sluice.streams;

import static dev.sluice.streams.QuotedRate.Period.SECOND;
import static dev.sluice.streams.SampleStreams.START;
import static dev.sluice.streams.SampleStreams.byTime;
import static dev.sluice.streams.Terms.OnDry.ACCRUE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.books.LedgerTime;
import dev.sluice.money.Amount;
import io.vertx.core.json.JsonObject;
import java.math.BigInteger;
import java.time.Instant;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;

/**
 * A stream by time pays the exact product of rate and running time, however that time is cut up.
 */
class TimeStreamPropertiesTest {
  private static final BigInteger MAX = BigInteger.valueOf(Long.MAX_VALUE);

  @Property(tries = 300, seed = "14")
  void paysTheSameForAnyPatternOfClaimsPausesAndLedgerLengths(
      @ForAll @LongRange(min = 1) long amount,
      @ForAll QuotedRate.Period per,
      @ForAll Terms.OnDry onDry,
      @ForAll @LongRange(min = 1, max = 40_000_000) long runningSeconds,
      @ForAll long seed) {
    Random random = new Random(seed);
    Stream stream = byTime(amount, per, Long.MAX_VALUE, onDry, START, null, null);
    long now = START;
    long paid = 0;
    for (long left = runningSeconds; left > 0; ) {
      long step =
          Math.min(left, 1 + random.nextLong(random.nextBoolean() ? 7 : runningSeconds / 10 + 1));
      left -= step;
      now += step;
      if (random.nextBoolean()) {
        paid += stream.claimableAt(now).stroops();
        stream = stream.claimedAt(now);
      }
      if (random.nextBoolean()) {
        stream = stream.paused(now);
        now += random.nextInt(100_000);
        stream = stream.resumed(now);
      }
    }

    assertThat(big(paid + stream.claimableAt(now).stroops()))
        .isEqualTo(big(amount).multiply(big(runningSeconds)).divide(big(per.seconds)).min(MAX));
  }

  @Property(tries = 300, seed = "14")
  void changesOfRateLoseNoPartOfAStroop(@ForAll long seed) {
    Random random = new Random(seed);
    QuotedRate.Period[] periods = QuotedRate.Period.values();
    Stream stream = byTime(1, SECOND, Long.MAX_VALUE, ACCRUE, START, null, null);
    BigInteger numerator = BigInteger.ZERO;
    BigInteger denominator = BigInteger.ONE;
    long now = START;
    for (int change = 0; change < 30; change++) {
      QuotedRate rate =
          new QuotedRate(
              new Amount(1 + random.nextInt(1_000_000)), periods[random.nextInt(periods.length)]);
      stream = stream.atRateOf(Accrual.byTime(now, rate), now);
      long seconds = random.nextInt(1000);
      now += seconds;
      numerator =
          numerator
              .multiply(big(rate.per().seconds))
              .add(big(rate.amount().stroops() * seconds).multiply(denominator));
      denominator = denominator.multiply(big(rate.per().seconds));
    }

    assertThat(big(stream.streamedAt(now).stroops())).isEqualTo(numerator.divide(denominator));
  }

  @Property(tries = 300, seed = "14")
  void aTotalIsPaidWholeAtItsEndAndNotBefore(
      @ForAll @LongRange(min = 1) long total,
      @ForAll @LongRange(min = 1, max = 250_000_000_000L) long seconds,
      @ForAll Terms.OnDry onDry,
      @ForAll long seed) {
    Random random = new Random(seed);
    long end = START + seconds;
    Stream stream =
        byTime(total, null, total, onDry, START, START + random.nextLong(seconds + 1), end);
    for (long now = START; now < end; now += 1 + random.nextLong(seconds / 5 + 1)) {
      stream = stream.claimedAt(now).paused(now).resumed(now);
    }

    assertThat(stream.streamedAt(end - 1).stroops()).isLessThan(total);
    assertThat(stream.streamedAt(end).stroops()).isEqualTo(total);
    assertThat(stream.arrearsAt(end + seconds)).isEqualTo(Amount.ZERO);
    assertThat(stream.statusAt(end + seconds)).isEqualTo(Stream.Status.ACTIVE);
    assertThat(stream.dueSecond()).contains(end);
  }

  @Property(tries = 300, seed = "14")
  void runsDryAtTheSecondThatItForecasts(
      @ForAll @LongRange(min = 1) long amount,
      @ForAll QuotedRate.Period per,
      @ForAll @LongRange(min = 1) long deposit) {
    Stream stream = byTime(amount, per, deposit, ACCRUE, START, null, null);
    long dryAt = stream.outlook().dryAtLedger();

    assertThat(stream.statusAt(dryAt - 1)).isEqualTo(Stream.Status.ACTIVE);
    assertThat(dryAt == Outlook.NEVER || stream.statusAt(dryAt) == Stream.Status.DRY).isTrue();
    JsonObject shown = stream.toJson(new LedgerTime(1, Instant.ofEpochSecond(START), false));
    assertThat(Amount.parse(shown.getString("rate_per_ledger")).stroops()).isPositive();
    assertThat(shown.getLong("dry_at_ledger")).isGreaterThan(1);
  }

  private static BigInteger big(long value) {
    return BigInteger.valueOf(value);
  }
}
