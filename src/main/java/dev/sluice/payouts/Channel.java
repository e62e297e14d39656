package dev.sluice.payouts;

import dev.sluice.stellar.Address;
import dev.sluice.stellar.ChainState;

/**
 * A channel account: it supplies the sequence number for one open attempt at a time.
 *
 * @param feeStroops the network fees of all its attempts that have ended
 */
record Channel(Address address, boolean leased, long usedSequence, long feeStroops) {
  static Channel unused(Address address) {
    return new Channel(address, false, 0, 0);
  }

  Channel lease() {
    return new Channel(address, true, usedSequence, feeStroops);
  }

  Channel release() {
    return new Channel(address, false, usedSequence, feeStroops);
  }

  /** The sequence number never goes back. */
  Channel usedUpTo(long sequence) {
    return new Channel(address, leased, Math.max(usedSequence, sequence), feeStroops);
  }

  Channel charged(long stroops) {
    return new Channel(address, leased, usedSequence, feeStroops + stroops);
  }

  /**
   * Uses the higher of the stored and on-chain numbers, since a node may lag. The account must
   * exist.
   */
  long nextSequence(ChainState chain) {
    return Math.max(usedSequence, chain.account(address).orElseThrow().sequence()) + 1;
  }
}
