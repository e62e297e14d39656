package dev.sluice.payments;

import dev.sluice.http.Json;
import dev.sluice.money.BasisPoints;
import io.vertx.core.json.JsonObject;

/**
 * An account's payment settings.
 *
 * @param tolerance how far the sum received may be above or below the amount and still confirm the
 *     payment with no exception
 */
public record MerchantSettings(
    String account, BasisPoints tolerance, boolean refundsNeedApproval, long version) {
  static final int MAX_TOLERANCE_BPS = 1000;

  static MerchantSettings defaults(String account) {
    return new MerchantSettings(account, new BasisPoints(0), true, 1);
  }

  JsonObject toJson() {
    return new Json()
        .put("account", account)
        .put("tolerance_bps", tolerance)
        .put("refunds_need_approval", refundsNeedApproval)
        .put("version", version)
        .done();
  }
}
