package dev.sluice.live;

import dev.sluice.http.Json;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import io.vertx.core.json.JsonObject;
import java.math.BigInteger;

/**
 * An account's available and claimable balance of one asset at a ledger.
 *
 * @param claimableStroops the sum over the streams that it receives, which can exceed 2^63
 * @param growing whether the next ledger will add to that sum
 */
record LiveBalance(
    String account, Asset asset, Amount available, BigInteger claimableStroops, boolean growing) {
  JsonObject toJson() {
    return new Json()
        .put("asset", asset)
        .put("available", available)
        .put("claimable", Amount.format(claimableStroops))
        .done();
  }
}
