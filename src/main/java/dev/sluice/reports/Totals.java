package dev.sluice.reports;

import java.math.BigInteger;

/** The running totals of a section's movements, in stroops. */
record Totals(
    long count, BigInteger credits, BigInteger debits, BigInteger fees, BigInteger balance) {

  static Totals opening(Section section) {
    return new Totals(0, BigInteger.ZERO, BigInteger.ZERO, BigInteger.ZERO, section.opening());
  }

  Totals plus(BalanceTransaction movement) {
    BigInteger change = BigInteger.valueOf(movement.posting().stroops());
    return new Totals(
        count + 1,
        credits.add(change.max(BigInteger.ZERO)),
        debits.subtract(change.min(BigInteger.ZERO)),
        fees.add(BigInteger.valueOf(movement.feeStroops())),
        balance.add(change));
  }
}
