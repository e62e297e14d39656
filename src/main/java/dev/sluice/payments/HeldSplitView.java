package dev.sluice.payments;

import dev.sluice.http.Json;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A held split as its recipient sees it, with nothing else that is private to the payment. */
record HeldSplitView(
    String id,
    String payment,
    String merchant,
    String recipient,
    Asset asset,
    HeldSplit.Status status,
    Amount held,
    Amount refunded,
    Amount released,
    Instant releaseAt,
    @Nullable String waitingReason,
    Instant createdAt,
    long version) {

  static HeldSplitView of(Payment payment, HeldSplit hold) {
    return new HeldSplitView(
        hold.id(),
        payment.id(),
        payment.terms().merchant(),
        payment.terms().splits().get(hold.index()).account(),
        payment.paidAsset(),
        hold.status(),
        hold.held(),
        hold.refunded(),
        hold.released(),
        hold.releaseAt(),
        hold.waitingReason(),
        hold.createdAt(),
        hold.version());
  }

  JsonObject toJson() {
    return new Json()
        .put("id", id)
        .put("payment", payment)
        .put("merchant", merchant)
        .put("to", recipient)
        .put("status", status)
        .put("asset", asset)
        .put("amount", held.plus(refunded).plus(released))
        .put("held", held)
        .put("refunded", refunded)
        .put("released", released)
        .put("release_at", releaseAt)
        .put("waiting_reason", waitingReason)
        .put("created_at", createdAt)
        .put("version", version)
        .done();
  }
}
