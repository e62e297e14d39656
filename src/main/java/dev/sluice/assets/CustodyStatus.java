package dev.sluice.assets;

import dev.sluice.Internal;

/**
 * What the gateway last found about custody's holding of an asset.
 *
 * @param frozen the issuer has frozen custody's trustline, so payouts of the asset wait
 * @param stopped custody holds less than it owes, so the asset moves neither out nor between
 *     accounts
 */
@Internal
public record CustodyStatus(boolean frozen, boolean stopped) {
  public static final CustodyStatus SOUND = new CustodyStatus(false, false);
}
