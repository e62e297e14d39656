package dev.sluice.payouts;

import dev.sluice.stellar.Address;
import dev.sluice.stellar.ChainState;

/** A channel account: it supplies the sequence number for one open attempt at a time. */
record Channel(Address address, boolean leased, long usedSequence) {
  static Channel unused(Address address) {
    return new Channel(address, false, 0);
  }

  /**
   * Uses the higher of the stored and on-chain numbers, since a node may lag. The account must
   * exist.
   */
  long nextSequence(ChainState chain) {
    return Math.max(usedSequence, chain.account(address).orElseThrow().sequence()) + 1;
  }
}
