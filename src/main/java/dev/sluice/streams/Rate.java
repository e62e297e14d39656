package dev.sluice.streams;

import dev.sluice.http.Fields;
import dev.sluice.money.Amount;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Parses a stream's rate, given per ledger or per period of time such as an hour. */
public record Rate(Duration ledgerInterval) {

  private enum Period {
    SECOND(1),
    MINUTE(60),
    HOUR(3600),
    DAY(86_400),
    WEEK(7 * 86_400),
    MONTH(30 * 86_400),
    YEAR(365 * 86_400);

    private final long seconds;

    Period(long seconds) {
      this.seconds = seconds;
    }
  }

  /** Returns the rate per ledger. A {@code rate} per period is rounded down to a whole stroop. */
  public Amount read(Fields body) {
    Optional<Fields> perPeriod = body.object("rate", List.of("amount", "per"));
    if (perPeriod.isEmpty()) {
      return body.amount("rate_per_ledger");
    }
    if (body.has("rate_per_ledger")) {
      throw body.invalid("rate", "cannot be given together with rate_per_ledger");
    }
    Period per =
        perPeriod
            .get()
            .choice("per", Period.class)
            .orElseThrow(() -> perPeriod.get().missing("per"));
    BigInteger stroops =
        BigInteger.valueOf(perPeriod.get().amount("amount").stroops())
            .multiply(BigInteger.valueOf(ledgerInterval.toMillis()))
            .divide(BigInteger.valueOf(per.seconds * 1000));
    if (stroops.signum() == 0 || stroops.bitLength() >= Long.SIZE) {
      throw body.invalid(
          "rate", "must come to between 0.0000001 and " + Amount.MAX + " for each ledger");
    }
    return new Amount(stroops.longValue());
  }
}
