package dev.sluice.payouts;

import dev.sluice.books.LedgerTime;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.ChainState;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A signed transaction. It is stored before it is sent, because after a crash its hash is the only
 * way to learn whether it was applied.
 *
 * @param signedLedger a ledger that had closed before it was signed
 * @param payouts the payouts' ids, in the order of its operations
 * @param sponsored the id of the sponsored transfer that it contains instead of payouts
 * @param obstacle the latest known reason why it has not been included in a ledger
 */
record Attempt(
    String hash,
    Address channel,
    long sequence,
    Instant maxTime,
    long signedLedger,
    List<String> payouts,
    @Nullable String sponsored,
    Bid bid,
    State state,
    @Nullable String obstacle,
    @Nullable Long appliedLedger,
    long feeStroops) {

  enum State {
    /** It may still be applied. No other attempt can use its channel meanwhile. */
    OPEN,
    SUCCEEDED,
    FAILED,
    /** It is proved that it was never applied and never can be. */
    VOID,
    /** It can no longer apply, but the node cannot say whether it did. */
    UNKNOWN
  }

  /** The envelope to send, the fee that it offers per operation, and the ledger of that offer. */
  record Bid(String envelope, long stroops, long ledger) {}

  static Attempt open(
      String hash,
      Address channel,
      long sequence,
      Instant maxTime,
      List<String> payouts,
      @Nullable String sponsored,
      Bid bid) {
    return new Attempt(
        hash,
        channel,
        sequence,
        maxTime,
        bid.ledger(),
        payouts,
        sponsored,
        bid,
        State.OPEN,
        null,
        null,
        0);
  }

  /** The network fee that it cost. If its outcome is unknown, the most that it can have cost. */
  long costStroops() {
    return state == State.UNKNOWN ? Fees.most(bid.stroops(), payouts.size()) : feeStroops;
  }

  Attempt with(Bid next, @Nullable String nextObstacle) {
    return new Attempt(
        hash,
        channel,
        sequence,
        maxTime,
        signedLedger,
        payouts,
        sponsored,
        next,
        state,
        nextObstacle,
        appliedLedger,
        feeStroops);
  }

  Attempt ended(State next, @Nullable Long ledger, long fee) {
    return new Attempt(
        hash,
        channel,
        sequence,
        maxTime,
        signedLedger,
        payouts,
        sponsored,
        bid,
        next,
        obstacle,
        ledger,
        fee);
  }

  /**
   * Whether it is proved void. That takes a ledger that closed after its time bound, and a snapshot
   * from that ledger or a later one in which its sequence number is still unused.
   */
  boolean isProvedVoid(LedgerTime ledger, ChainState chain) {
    return hasExpired(ledger, chain)
        && chain.account(channel).filter(a -> a.sequence() < sequence).isPresent();
  }

  /** Whether no ledger after the snapshot can include it. An earlier ledger may have done so. */
  boolean isSpent(LedgerTime ledger, ChainState chain) {
    return chain
        .account(channel)
        .map(account -> account.sequence() >= sequence)
        .orElseGet(() -> hasExpired(ledger, chain));
  }

  private boolean hasExpired(LedgerTime ledger, ChainState chain) {
    return ledger.closedAt().isAfter(maxTime) && chain.ledger() >= ledger.sequence();
  }
}
