package dev.sluice.remittances;

import dev.sluice.http.Json;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;

/** The most of one asset that each sender may send through one corridor in any 24 hours. */
record Limit(Corridor corridor, Asset asset, Amount daily) {
  String key() {
    return corridor + "/" + asset;
  }

  boolean covers(Asset sent, Corridor named) {
    return asset.equals(sent) && named.mayMatch(corridor);
  }

  Json toJson() {
    return new Json()
        .put("currency", corridor.currency())
        .put("country", corridor.country())
        .put("asset", asset)
        .put("daily_limit", daily);
  }
}
