package dev.sluice.custody;

import dev.sluice.assets.CustodyStatus;
import dev.sluice.money.Amount;
import java.math.BigInteger;

/**
 * What is owed in one asset, with the parts of it that a snapshot of the chain may not reflect. All
 * figures are in stroops.
 *
 * @param owed everything but the operator's own money
 * @param depositedLater deposits after the snapshot's ledger
 * @param paidLater confirmed payouts after the snapshot's ledger
 * @param inFlight unconfirmed payouts that may have left custody by the snapshot's ledger
 */
record Liability(
    BigInteger owed, BigInteger depositedLater, BigInteger paidLater, BigInteger inFlight) {

  /**
   * The asset's status, given what custody and its cold accounts held at {@code chainLedger}. An
   * asset stops only if a gap is certain, and moves again only if it is certain that there is none.
   *
   * @param appliedLedger the ledger up to which the gateway has recorded deposits
   */
  CustodyStatus judge(
      CustodyStatus before, boolean frozen, Amount held, long chainLedger, long appliedLedger) {
    if (chainLedger < before.ledger()) {
      return before;
    }
    BigInteger uncovered = owed.subtract(BigInteger.valueOf(held.stroops()));
    Amount least = atLeastZero(uncovered.subtract(depositedLater).subtract(inFlight));
    // A node that is ahead shows deposits that are not owed yet, and they could hide any gap.
    Amount most = chainLedger > appliedLedger ? Amount.MAX : atLeastZero(uncovered.add(paidLater));
    boolean stopped = !least.isZero() || (before.stopped() && !most.isZero());
    boolean inStep = chainLedger == appliedLedger && paidLater.add(depositedLater).signum() == 0;
    Amount gap = inStep || least.exceeds(before.gap()) ? least : before.gap().min(most);
    return before.become(frozen, stopped, gap, chainLedger);
  }

  static Amount atLeastZero(BigInteger stroops) {
    return new Amount(
        stroops.max(BigInteger.ZERO).min(BigInteger.valueOf(Long.MAX_VALUE)).longValueExact());
  }
}
