package dev.sluice.webhooks;

import dev.sluice.http.Json;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What holds an endpoint's deliveries back. It changes with no event, so it is not part of {@link
 * Endpoint}.
 *
 * @param waitingUntil the end of a wait that the receiver asked for
 * @param position the place in the event log after which the endpoint has no deliveries yet
 */
record QueueState(@Nullable Instant waitingUntil, @Nullable Long position) {
  JsonObject addTo(JsonObject endpoint) {
    if (waitingUntil != null) {
      endpoint.mergeIn(new Json().put("waiting_until", waitingUntil).done());
    }
    if (position != null) {
      endpoint.put("catching_up_from", position.toString());
    }
    return endpoint;
  }

  /** The delivery with the time at which it will really be attempted. */
  Delivery delay(Delivery delivery) {
    Instant due = delivery.nextAttemptAt();
    return due != null && waitingUntil != null && due.isBefore(waitingUntil)
        ? delivery.dueAt(waitingUntil)
        : delivery;
  }
}
