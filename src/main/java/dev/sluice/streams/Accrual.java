package dev.sluice.streams;

import dev.sluice.Internal;
import dev.sluice.money.Amount;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * Computes what a stream has earned from its last checkpoint, so nothing has to be written as
 * ledgers pass. It counts in points of the stream's clock: ledger numbers, or Unix seconds.
 *
 * @param ledger the point of the checkpoint, which is ahead of the clock until the stream starts
 * @param earned the whole stroops at the checkpoint; they may exceed the deposit
 * @param rate what is earned in each {@code period} points
 * @param fraction the part of a stroop earned beyond {@code earned}, in {@link #partsPerStroop}
 * @param quoted the rate as it was asked for, if that was for a period of time
 */
public record Accrual(
    long ledger,
    Amount earned,
    Amount rate,
    @Internal long period,
    @Internal long fraction,
    @Internal @Nullable QuotedRate quoted) {

  public Accrual(long ledger, Amount earned, Amount rate) {
    this(ledger, earned, rate, 1, 0, null);
  }

  static Accrual byLedger(long start, Amount rate, @Nullable QuotedRate quoted) {
    return new Accrual(start, Amount.ZERO, rate, 1, 0, quoted);
  }

  static Accrual byTime(long start, QuotedRate rate) {
    return new Accrual(start, Amount.ZERO, rate.amount(), rate.per().seconds, 0, rate);
  }

  static Accrual ofTotal(long start, long end, Amount total) {
    return new Accrual(start, Amount.ZERO, total, end - start, 0, null);
  }

  /** Saturates at {@link Amount#MAX} instead of overflowing. No deposit can exceed that value. */
  Amount earnedAt(long now) {
    return advancedTo(now).earned;
  }

  /** A checkpoint at {@code now} that loses nothing, not even a part of a stroop. */
  Accrual advancedTo(long now) {
    if (now <= ledger) {
      return this;
    }
    long elapsed = now - ledger;
    if (period == 1) {
      boolean overflows = elapsed > earned.headroom().stroops() / rate.stroops();
      return checkpoint(
          now,
          overflows ? Amount.MAX : earned.plus(new Amount(elapsed * rate.stroops())),
          fraction);
    }
    BigInteger[] stroopsAndParts =
        partsPerPoint()
            .multiply(big(elapsed))
            .add(big(fraction))
            .divideAndRemainder(big(partsPerStroop()));
    return checkpoint(
        now,
        saturated(stroopsAndParts[0].add(big(earned.stroops()))),
        stroopsAndParts[1].longValueExact());
  }

  /** A checkpoint at {@code now} that earns nothing for the points since the last one. */
  Accrual skippedTo(long now) {
    return checkpoint(Math.max(ledger, now), earned, fraction);
  }

  Accrual cappedAt(Amount most) {
    return earned.exceeds(most) ? checkpoint(ledger, most, 0) : this;
  }

  /** This checkpoint with the rate of {@code other}. */
  Accrual withRateOf(Accrual other) {
    return new Accrual(ledger, earned, other.rate, other.period, fraction, other.quoted);
  }

  boolean isFasterThan(Accrual other) {
    return big(rate.stroops())
            .multiply(big(other.period))
            .compareTo(big(other.rate.stroops()).multiply(big(period)))
        > 0;
  }

  /** The first point, from the checkpoint on, by which {@code target} has been earned. */
  long reaches(Amount target) {
    if (!target.exceeds(earned)) {
      return ledger;
    }
    BigInteger missing =
        big(target.minus(earned).stroops()).multiply(big(partsPerStroop())).subtract(big(fraction));
    BigInteger points =
        missing.subtract(BigInteger.ONE).divide(partsPerPoint()).add(BigInteger.ONE);
    return points.add(big(ledger)).min(big(Long.MAX_VALUE)).longValueExact();
  }

  static Amount saturated(BigInteger stroops) {
    return stroops.bitLength() >= Long.SIZE ? Amount.MAX : new Amount(stroops.longValue());
  }

  /**
   * The same for every period that a rate can name, so a change of rate keeps the fraction exactly.
   * Only a total has another period, and its rate never changes.
   */
  private long partsPerStroop() {
    return QuotedRate.Period.COMMON_SECONDS % period == 0
        ? QuotedRate.Period.COMMON_SECONDS
        : period;
  }

  private BigInteger partsPerPoint() {
    return big(rate.stroops()).multiply(big(partsPerStroop() / period));
  }

  private Accrual checkpoint(long point, Amount whole, long parts) {
    return new Accrual(point, whole, rate, period, parts, quoted);
  }

  private static BigInteger big(long value) {
    return BigInteger.valueOf(value);
  }
}
