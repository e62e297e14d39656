package dev.sluice.money;

/** A proportion in hundredths of a percent, from 0% to 100%. */
public record BasisPoints(int value) {
  public static final int WHOLE = 10_000;

  public BasisPoints {
    if (value < 0 || value > WHOLE) {
      throw new IllegalArgumentException("must be from 0 to " + WHOLE);
    }
  }

  /** This proportion of {@code amount}, rounded down. Dividing first avoids overflow. */
  public Amount of(Amount amount) {
    long stroops = amount.stroops();
    return new Amount(stroops / WHOLE * value + stroops % WHOLE * value / WHOLE);
  }
}
