package dev.sluice.payments;

import org.jspecify.annotations.Nullable;

/**
 * A payment's settlement progress.
 *
 * @param stroops how much of its net amount completed settlements have taken
 * @param by the last completed settlement
 * @param underWay the settlement in progress; no other may include the payment until it ends
 */
public record Settled(long stroops, @Nullable String by, @Nullable String underWay) {
  static final Settled NOT_YET = new Settled(0, null, null);

  @Nullable String latest() {
    return underWay == null ? by : underWay;
  }
}
