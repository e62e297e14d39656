package dev.sluice.money;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Pattern;

/** A quantity of one asset in stroops, never negative. Arithmetic throws rather than wraps. */
public record Amount(long stroops) implements Comparable<Amount> {
  public static final Amount ZERO = new Amount(0);
  public static final Amount MAX = new Amount(Long.MAX_VALUE);
  public static final long STROOPS_PER_UNIT = 10_000_000;

  private static final int PLACES = 7;
  private static final Pattern DECIMAL = Pattern.compile("[0-9]{1,40}(\\.[0-9]{1,40})?");

  public Amount {
    if (stroops < 0) {
      throw new ArithmeticException("an amount cannot be negative: " + stroops + " stroops");
    }
  }

  /**
   * Reads whole units, such as {@code 12.5}.
   *
   * @throws IllegalArgumentException with a message that completes a sentence about the field
   */
  public static Amount parse(String text) {
    if (!DECIMAL.matcher(text).matches()) {
      throw new IllegalArgumentException(
          "must be digits with an optional decimal point, such as \"12.5\"");
    }
    BigDecimal stroops = new BigDecimal(text).movePointRight(PLACES);
    if (stroops.scale() > 0 && stroops.stripTrailingZeros().scale() > 0) {
      throw new IllegalArgumentException("must have at most 7 decimal places");
    }
    BigInteger whole = stroops.toBigInteger();
    if (whole.bitLength() >= Long.SIZE) {
      throw new IllegalArgumentException("must be at most " + MAX);
    }
    return new Amount(whole.longValue());
  }

  /** Formats a total, which unlike a single amount may be negative or exceed 2^63 stroops. */
  public static String format(BigInteger stroops) {
    return new BigDecimal(stroops, PLACES).toPlainString();
  }

  public Amount plus(Amount other) {
    return new Amount(Math.addExact(stroops, other.stroops));
  }

  public Amount minus(Amount other) {
    return new Amount(stroops - other.stroops);
  }

  /** How much more can be added before {@link #MAX}. */
  public Amount headroom() {
    return MAX.minus(this);
  }

  public Amount min(Amount other) {
    return stroops <= other.stroops ? this : other;
  }

  public boolean exceeds(Amount other) {
    return stroops > other.stroops;
  }

  public boolean isZero() {
    return stroops == 0;
  }

  @Override
  public int compareTo(Amount other) {
    return Long.compare(stroops, other.stroops);
  }

  /** Whole units with seven places, as the API shows them. */
  @Override
  public String toString() {
    String fraction = Long.toString(STROOPS_PER_UNIT + stroops % STROOPS_PER_UNIT).substring(1);
    return stroops / STROOPS_PER_UNIT + "." + fraction;
  }
}
