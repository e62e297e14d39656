package dev.sluice.webhooks;

import dev.sluice.http.Json;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The delivery of one event to one endpoint. */
record Delivery(
    String id,
    String endpoint,
    String event,
    String eventType,
    Status status,
    int attempts,
    @Nullable Instant nextAttemptAt,
    Instant createdAt) {

  enum Status {
    PENDING,
    SUCCEEDED,
    FAILED
  }

  Delivery dueAt(Instant time) {
    return new Delivery(id, endpoint, event, eventType, Status.PENDING, attempts, time, createdAt);
  }

  JsonObject toJson() {
    return new Json()
        .put("id", id)
        .put("endpoint", endpoint)
        .put("event", event)
        .put("event_type", eventType)
        .put("status", status)
        .put("attempts", attempts)
        .put("next_attempt_at", nextAttemptAt)
        .put("created_at", createdAt)
        .done();
  }
}
