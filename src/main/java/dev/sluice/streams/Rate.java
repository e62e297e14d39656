package dev.sluice.streams;

import dev.sluice.http.Fields;
import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import java.math.BigInteger;
import java.time.Duration;

/** Converts a stream's rate to an amount for each ledger, assuming the length of a ledger. */
public record Rate(Duration ledgerInterval) {

  /** Returns the rate per ledger. A {@code rate} per period is rounded down to a whole stroop. */
  public Amount read(Fields body) {
    return QuotedRate.read(body)
        .map(this::perLedger)
        .orElseGet(() -> body.amount("rate_per_ledger"));
  }

  Amount perLedger(QuotedRate rate) {
    BigInteger stroops = stroopsPerLedger(rate.amount(), rate.per().seconds);
    if (stroops.signum() == 0 || stroops.bitLength() >= Long.SIZE) {
      throw Refusal.invalid(
          "rate", "must come to between 0.0000001 and " + Amount.MAX + " for each ledger");
    }
    return new Amount(stroops.longValue());
  }

  /** The nearest positive amount, for a stream that does not accrue by it. */
  Amount estimatePerLedger(Amount amount, long seconds) {
    return Accrual.saturated(stroopsPerLedger(amount, seconds).max(BigInteger.ONE));
  }

  private BigInteger stroopsPerLedger(Amount amount, long seconds) {
    return BigInteger.valueOf(amount.stroops())
        .multiply(BigInteger.valueOf(ledgerInterval.toMillis()))
        .divide(BigInteger.valueOf(seconds * 1000));
  }
}
