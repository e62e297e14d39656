package dev.sluice.custody;

import dev.sluice.assets.AssetStore;
import dev.sluice.assets.Assets;
import dev.sluice.assets.CustodyStatus;
import dev.sluice.books.Signals;
import dev.sluice.books.Work;
import dev.sluice.http.Json;
import dev.sluice.money.Asset;
import io.vertx.core.json.JsonObject;

/** Stores an asset's {@link CustodyStatus}, with its events. */
final class StatusChanges {
  private StatusChanges() {}

  /** Needs {@link AssetStore#LOCKED}. */
  static void record(Work work, Asset asset, CustodyStatus after) {
    Assets assets = work.get(AssetStore.LOCKED);
    CustodyStatus before = assets.custodyStatus(asset);
    work.put(AssetStore.LOCKED, assets.with(assets.find(asset).orElseThrow().withCustody(after)));
    if (after.frozen() != before.frozen()) {
      work.emit(after.frozen() ? "asset.frozen" : "asset.unfrozen", toJson(asset, after));
      work.raise(Signals.CONTROLS_CHANGED);
    }
    if (after.stopped() != before.stopped()) {
      work.emit(after.stopped() ? "asset.stopped" : "asset.resumed", toJson(asset, after));
      work.raise(Signals.CONTROLS_CHANGED);
    }
  }

  static JsonObject toJson(Asset asset, CustodyStatus status) {
    return new Json()
        .put("asset", asset)
        .put("frozen", status.frozen())
        .put("stopped", status.stopped())
        .put("gap", status.gap())
        .put("version", status.version())
        .done();
  }
}
