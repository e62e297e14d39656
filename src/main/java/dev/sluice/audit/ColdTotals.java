package dev.sluice.audit;

import dev.sluice.custody.ColdHolding;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.stellar.ChainState;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/**
 * One asset's cold accounts in the audit's snapshot of the chain, in stroops.
 *
 * @param own the operator's money in them
 * @param unreadFees what network fees may have taken from {@code own} without being read yet
 */
record ColdTotals(BigInteger held, BigInteger own, BigInteger unreadFees) {
  private static final Amount MAX_UNREAD_FEES = new Amount(Amount.STROOPS_PER_UNIT);

  static ColdTotals of(List<ColdHolding> holdings, Asset asset, Optional<ChainState> chain) {
    long ledger = chain.map(ChainState::ledger).orElse(0L);
    return new ColdTotals(
        chain.map(state -> ColdHolding.total(holdings, asset, state)).orElse(BigInteger.ZERO),
        ColdHolding.sum(holdings, asset, ColdHolding::own),
        ColdHolding.sum(
            holdings,
            asset,
            holding ->
                asset.isNative() && holding.cursor().completeLedger() < ledger
                    ? holding.own().min(MAX_UNREAD_FEES)
                    : Amount.ZERO));
  }
}
