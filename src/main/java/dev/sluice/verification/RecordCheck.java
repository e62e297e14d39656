package dev.sluice.verification;

import dev.sluice.assets.AssetStore;
import dev.sluice.assets.Assets;
import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.money.Asset;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * Stores a check's result and updates the asset's suspicious flag, which the compliance checks
 * read. For an asset that was never enabled, it only emits the event.
 */
record RecordCheck(Asset asset, Findings found, Duration recheckInterval, boolean scheduled)
    implements Command<JsonObject> {

  @Override
  public void declare(Needs needs) {
    needs.row(AssetStore.LOCKED);
    needs.row(VerificationStore.ROWS, asset.toString());
  }

  @Override
  public JsonObject apply(Work work) {
    Optional<Findings> earlier =
        work.find(VerificationStore.ROWS, asset.toString()).map(Verification::findings);
    Findings findings = earlier.map(found::after).orElse(found);
    Instant now = work.ledger().closedAt();
    Verification regular = new Verification(asset, findings, now, now.plus(recheckInterval));
    Verification verification = findings.hasOutage() ? regular.expedited() : regular;
    JsonObject json = verification.toJson();

    Assets assets = work.get(AssetStore.LOCKED);
    Optional<Assets.Listed> listed = assets.find(asset);
    if (listed.isPresent()) {
      boolean suspicious = findings.status() == Findings.Status.SUSPICIOUS;
      work.put(AssetStore.LOCKED, assets.with(listed.get().withSuspicious(suspicious)));
      work.put(VerificationStore.ROWS, verification);
    } else {
      json.putNull("next_check_at");
    }
    if (!scheduled || !earlier.equals(Optional.of(findings))) {
      work.emit("asset.checked", json);
    }
    return json;
  }
}
