package dev.sluice.approvals;

import dev.sluice.http.Json;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import io.vertx.core.json.JsonObject;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An outgoing amount of a request, as shown to the approvers.
 *
 * @param amount null if the request sets no limit
 * @param to an account or an address
 */
public record Outlay(Asset asset, @Nullable Amount amount, @Nullable String to) {

  boolean covers(Outlay actual) {
    return asset.equals(actual.asset)
        && Objects.equals(to, actual.to)
        && (amount == null || (actual.amount != null && !actual.amount.exceeds(amount)));
  }

  /** The JSON for the API, which is also the stored form. */
  JsonObject toJson() {
    return new Json().put("asset", asset).put("amount", amount).put("to", to).done();
  }

  static Outlay decode(JsonObject stored) {
    String amount = stored.getString("amount");
    return new Outlay(
        Asset.of(stored.getString("asset")),
        amount == null ? null : Amount.parse(amount),
        stored.getString("to"));
  }
}
