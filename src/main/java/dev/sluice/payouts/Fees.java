package dev.sluice.payouts;

import dev.sluice.stellar.PayoutSigner;

/**
 * Chooses the network fee to bid per operation. A bid is a maximum: only the market rate is
 * charged.
 */
public record Fees(long capStroops) {
  /** A node replaces a queued transaction only for ten times its bid. */
  private static final int RAISE_FACTOR = 10;

  long opening(long marketFeeStroops, long lastBid) {
    return Math.min(
        capStroops, Math.max(PayoutSigner.MIN_FEE_STROOPS, Math.max(marketFeeStroops, lastBid)));
  }

  long raised(long bid) {
    return Math.max(bid, Math.min(capStroops, bid * RAISE_FACTOR));
  }

  /** The most that a transaction can cost, allowing for the extra operation of a fee bump. */
  static long most(long bid, int operations) {
    return bid * (operations + 1);
  }
}
