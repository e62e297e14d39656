package dev.sluice.audit;

import dev.sluice.assets.Assets;
import dev.sluice.money.Asset;
import java.math.BigInteger;

/**
 * One asset's totals in stroops, which may pass 2^63.
 *
 * @param owed all that the postings give to accounts and escrows
 * @param house what the operator has paid in for network fees
 * @param recorded all deposits less all confirmed payouts, by their own rows
 * @param moved as {@code recorded}, but only up to the ledger of the chain's snapshot
 * @param fees network fees that custody had paid by that ledger
 * @param inFlight payouts, and their highest possible fees, that may have left custody by then
 */
record AssetTotals(
    Assets.Listed listed,
    BigInteger owed,
    BigInteger house,
    BigInteger recorded,
    BigInteger moved,
    BigInteger fees,
    BigInteger inFlight) {

  Asset asset() {
    return listed.asset();
  }

  BigInteger opening() {
    return listed.opening() == null
        ? BigInteger.ZERO
        : BigInteger.valueOf(listed.opening().stroops());
  }

  /** What custody should hold if nothing in flight has landed. */
  BigInteger expected() {
    return opening().add(moved).subtract(fees);
  }
}
