package dev.sluice.policy;

import dev.sluice.Internal;
import dev.sluice.http.Json;
import dev.sluice.money.BasisPoints;
import io.vertx.core.json.JsonObject;

/** The settings that admins change while the gateway runs. */
public record Policy(
    boolean paused,
    boolean allowListOnly,
    boolean kycRequired,
    BasisPoints remittanceFee,
    BasisPoints refundFee,
    BasisPoints paymentFee,
    long version,
    @Internal boolean twoAdmins) {

  public Policy(
      boolean paused,
      boolean allowListOnly,
      boolean kycRequired,
      BasisPoints remittanceFee,
      BasisPoints refundFee,
      BasisPoints paymentFee,
      long version) {
    this(paused, allowListOnly, kycRequired, remittanceFee, refundFee, paymentFee, version, false);
  }

  JsonObject toJson() {
    return new Json()
        .put("paused", paused)
        .put("allow_list_only", allowListOnly)
        .put("kyc_required", kycRequired)
        .put("two_admins", twoAdmins)
        .put("remittance_fee_bps", remittanceFee)
        .put("refund_fee_bps", refundFee)
        .put("payment_fee_bps", paymentFee)
        .put("version", version)
        .done();
  }
}
