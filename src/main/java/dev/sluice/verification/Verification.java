package dev.sluice.verification;

import dev.sluice.http.Json;
import dev.sluice.money.Asset;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.time.Instant;

/** An asset's last check, and when the next is due. Both times are ledger close times. */
record Verification(Asset asset, Findings findings, Instant checkedAt, Instant nextCheckAt) {
  /**
   * The delay before the next check after an outage, a report, or a replica's crash during a check.
   */
  static final Duration SOON = Duration.ofMinutes(10);

  Verification dueAt(Instant time) {
    return new Verification(asset, findings, checkedAt, time);
  }

  /**
   * Brings the next check forward, but to no less than {@link #SOON} after the last, so that
   * reports cannot flood the issuer's site.
   */
  Verification expedited() {
    Instant soon = checkedAt.plus(SOON);
    return soon.isBefore(nextCheckAt) ? dueAt(soon) : this;
  }

  JsonObject toJson() {
    return new Json()
        .put("asset", asset)
        .put("status", findings.status())
        .put("score", findings.score())
        .put("reasons", findings.reasons().stream().map(Reason::toJson).toList())
        .put("home_domain", findings.homeDomain())
        .put("checked_at", checkedAt)
        .put("next_check_at", nextCheckAt)
        .done();
  }
}
