package dev.sluice.webhooks;

import java.time.Duration;
import java.util.Optional;

/**
 * The result of one attempt at a delivery.
 *
 * @param retryIn empty if the delivery is finished
 */
record DeliveryResult(DueDelivery due, Attempt attempt, Optional<Duration> retryIn) {
  Delivery.Status status() {
    if (attempt.outcome() == Attempt.Outcome.SUCCEEDED) {
      return Delivery.Status.SUCCEEDED;
    }
    return retryIn.isPresent() ? Delivery.Status.PENDING : Delivery.Status.FAILED;
  }
}
