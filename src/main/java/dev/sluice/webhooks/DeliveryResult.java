package dev.sluice.webhooks;

import java.time.Duration;
import java.util.Optional;

/**
 * The result of one attempt at a delivery.
 *
 * @param failures the delivery's place in the retry schedule after this attempt
 * @param retryIn empty if the delivery is finished
 * @param endpointWait how long the receiver asked to be sent nothing at all; usually zero
 */
record DeliveryResult(
    DueDelivery due,
    Attempt attempt,
    int failures,
    Optional<Duration> retryIn,
    Duration endpointWait) {
  Delivery.Status status() {
    if (attempt.outcome() == Attempt.Outcome.SUCCEEDED) {
      return Delivery.Status.SUCCEEDED;
    }
    return retryIn.isPresent() ? Delivery.Status.PENDING : Delivery.Status.FAILED;
  }

  /** For an attempt that began before the owner mended the endpoint: its failure does not count. */
  DeliveryResult outdated() {
    return attempt.outcome().isRetried()
        ? new DeliveryResult(due, attempt, 0, Optional.of(Duration.ZERO), Duration.ZERO)
        : this;
  }
}
