package dev.sluice.payouts;

import dev.sluice.Internal;
import dev.sluice.money.Amount;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How a payout stands under the withdrawal rules.
 *
 * @param fee is in the payout's escrow with its amount, and is earned only if it is confirmed
 * @param review null if it needs none
 * @param countedAt when its amount was counted in its owner's last 24 hours, if it is counted
 * @param gatewayCountedAt the same for the gateway's
 */
@Internal
public record Clearance(
    Amount fee,
    @Nullable Review review,
    @Nullable Instant countedAt,
    @Nullable Instant gatewayCountedAt) {
  static final Clearance NONE = new Clearance(Amount.ZERO, null, null, null);

  /** The state of a payout that took its owner above {@code review_above}. */
  public enum Review {
    REQUIRED,
    RELEASED
  }

  Clearance released() {
    return new Clearance(fee, Review.RELEASED, countedAt, gatewayCountedAt);
  }

  Clearance withGatewayCountedAt(@Nullable Instant time) {
    return new Clearance(fee, review, countedAt, time);
  }
}
