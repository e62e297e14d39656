package dev.sluice.settlements;

import dev.sluice.http.Fields;
import dev.sluice.http.Json;
import dev.sluice.money.Amount;
import java.time.Duration;

/**
 * Which money a settlement pays out. Only a schedule can choose.
 *
 * @param keep the float that stays in the balance, beside the money of delayed payments
 * @param delaySeconds how long after its confirmation a payment is left out
 */
record Coverage(Source source, Amount keep, long delaySeconds) {
  static final Coverage ALL_PAYMENTS = new Coverage(Source.PAYMENTS, Amount.ZERO, 0);
  private static final long MAX_DELAY_SECONDS = Duration.ofDays(365).toSeconds();

  enum Source {
    /** The net of the waiting payments. */
    PAYMENTS,
    /** The balance, wherever it came from. */
    BALANCE
  }

  static Coverage read(Fields body) {
    return new Coverage(
        body.choice("source", Source.class).orElse(Source.PAYMENTS),
        body.optional("keep", Amount::parse).orElse(Amount.ZERO),
        body.number("delay_seconds", 0, MAX_DELAY_SECONDS).orElse(0L));
  }

  Json addTo(Json json) {
    return json.put("source", source).put("keep", keep).put("delay_seconds", delaySeconds);
  }
}
