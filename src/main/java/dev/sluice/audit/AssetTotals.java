package dev.sluice.audit;

import dev.sluice.assets.Assets;
import dev.sluice.money.Asset;
import java.math.BigInteger;

/**
 * One asset's totals in stroops, which may exceed 2^63.
 *
 * @param owed the sum of the postings to accounts and escrows
 * @param house what the operator has paid in for network fees
 * @param recorded all deposits less all confirmed payouts and {@code writtenOff}, according to
 *     their own tables
 * @param moved like {@code recorded}, but only up to the ledger of the chain snapshot
 * @param fees network fees that custody had paid by that ledger
 * @param inFlight payouts, and their highest possible fees, that may have left custody by then
 * @param writtenOff shortfalls that were settled, by deposits and by write-downs
 */
record AssetTotals(
    Assets.Listed listed,
    BigInteger owed,
    BigInteger house,
    BigInteger recorded,
    BigInteger moved,
    BigInteger fees,
    BigInteger inFlight,
    BigInteger writtenOff) {

  Asset asset() {
    return listed.asset();
  }

  BigInteger opening() {
    return listed.opening() == null
        ? BigInteger.ZERO
        : BigInteger.valueOf(listed.opening().stroops());
  }

  /** What custody should hold if no payout in flight has been applied. */
  BigInteger expected() {
    return opening().add(moved).subtract(fees);
  }
}
