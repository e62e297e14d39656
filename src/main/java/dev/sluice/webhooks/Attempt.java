package dev.sluice.webhooks;

import dev.sluice.http.Json;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One attempt at a delivery.
 *
 * @param responseBody the start of the response body
 */
record Attempt(
    String id,
    String endpoint,
    String delivery,
    Outcome outcome,
    @Nullable Integer responseStatus,
    @Nullable String responseBody,
    long latencyMillis,
    Instant createdAt) {

  enum Outcome {
    SUCCEEDED,
    /** Any status but 2xx and 410. */
    REJECTED,
    GONE,
    TIMEOUT,
    UNKNOWN_HOST,
    CONNECTION_FAILED,
    TLS_FAILED,
    FORBIDDEN_ADDRESS,
    /** Not sent, since the endpoint's account may no longer read the event. */
    WITHHELD;

    static Outcome of(int status) {
      return status / 100 == 2 ? SUCCEEDED : status == 410 ? GONE : REJECTED;
    }

    boolean isRetried() {
      return this != SUCCEEDED && this != GONE && this != WITHHELD;
    }
  }

  JsonObject toJson() {
    return new Json()
        .put("id", id)
        .put("endpoint", endpoint)
        .put("delivery", delivery)
        .put("outcome", outcome)
        .put("response_status", responseStatus)
        .put("response_body", responseBody)
        .put("latency_ms", latencyMillis)
        .put("created_at", createdAt)
        .done();
  }
}
