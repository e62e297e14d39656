package dev.sluice.verification;

import dev.sluice.http.Json;
import dev.sluice.money.Asset;
import io.vertx.core.json.JsonObject;
import java.time.Instant;

/**
 * A user's report of a suspicious asset. Anyone can file one, so it does not itself change the
 * status.
 */
record AssetReport(String id, Asset asset, String account, String reason, Instant createdAt) {
  static String key(Asset asset, String account) {
    return asset + " " + account;
  }

  String key() {
    return key(asset, account);
  }

  JsonObject toJson() {
    return new Json()
        .put("id", id)
        .put("asset", asset)
        .put("account", account)
        .put("reason", reason)
        .put("created_at", createdAt)
        .done();
  }
}
