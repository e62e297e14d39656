package dev.sluice.approvals;

import dev.sluice.database.Enums;
import dev.sluice.http.Json;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One approver's decision, which is final. */
record Vote(String approver, Decision decision, @Nullable String reason, Instant createdAt) {

  enum Decision {
    APPROVE,
    REJECT
  }

  /** The JSON for the API, which is also the stored form. */
  JsonObject toJson() {
    return new Json()
        .put("approver", approver)
        .put("decision", decision)
        .put("reason", reason)
        .put("created_at", createdAt)
        .done();
  }

  static Vote decode(JsonObject stored) {
    return new Vote(
        stored.getString("approver"),
        Enums.parse(Decision.class, stored.getString("decision")),
        stored.getString("reason"),
        Instant.parse(stored.getString("created_at")));
  }
}
