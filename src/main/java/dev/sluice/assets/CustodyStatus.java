package dev.sluice.assets;

import dev.sluice.Internal;
import dev.sluice.money.Amount;

/**
 * What the gateway last found about custody's holding of an asset.
 *
 * @param frozen the issuer has frozen custody's trustline, so payouts of the asset wait
 * @param stopped custody holds less than it owes, so the asset moves neither out nor between
 *     accounts
 * @param gap how much less it certainly holds
 * @param ledger the Stellar ledger of this finding, which an earlier ledger cannot overrule
 */
@Internal
public record CustodyStatus(
    boolean frozen, boolean stopped, Amount gap, long ledger, long version) {
  public static final CustodyStatus SOUND = new CustodyStatus(false, false, Amount.ZERO, 0, 0);

  /** The next version, or this one if nothing differs. */
  public CustodyStatus become(boolean isFrozen, boolean isStopped, Amount nextGap, long atLedger) {
    return isFrozen == frozen && isStopped == stopped && nextGap.equals(gap)
        ? this
        : new CustodyStatus(isFrozen, isStopped, nextGap, atLedger, version + 1);
  }
}
