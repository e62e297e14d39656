package dev.sluice.payments;

import dev.sluice.http.Json;
import dev.sluice.money.Amount;
import java.math.BigInteger;

/**
 * A merchant's sales in one asset, in stroops.
 *
 * @param refunds what refunds took from the merchant's balance, less what dropped ones gave back
 */
record SalesTotals(
    long payments,
    long paywallCalls,
    BigInteger volume,
    BigInteger fees,
    BigInteger splits,
    BigInteger refunds) {
  static final SalesTotals NONE =
      new SalesTotals(0, 0, BigInteger.ZERO, BigInteger.ZERO, BigInteger.ZERO, BigInteger.ZERO);

  SalesTotals plus(SalesTotals more) {
    return new SalesTotals(
        payments + more.payments,
        paywallCalls + more.paywallCalls,
        volume.add(more.volume),
        fees.add(more.fees),
        splits.add(more.splits),
        refunds.add(more.refunds));
  }

  Json addTo(Json json) {
    return json.put("payments", payments)
        .put("paywall_calls", paywallCalls)
        .put("volume", Amount.format(volume))
        .put("fees", Amount.format(fees))
        .put("splits", Amount.format(splits))
        .put("refunds", Amount.format(refunds))
        .put("net", Amount.format(volume.subtract(fees).subtract(splits).subtract(refunds)));
  }
}
