package dev.sluice.policy;

import dev.sluice.accounts.Account;
import dev.sluice.accounts.Standing;
import dev.sluice.assets.AssetStore;
import dev.sluice.assets.Assets;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Refusal;
import dev.sluice.money.Asset;

/**
 * The compliance checks (pause, lists, KYC) on every path that moves money. Crediting a deposit and
 * returning money to its source are never rejected, so they skip these checks.
 */
public final class Guard {
  private Guard() {}

  public static void declare(Needs needs) {
    needs.row(PolicyStore.CURRENT);
    needs.row(AssetStore.CURRENT);
  }

  /** Checks the parties and the asset for new spending: a transfer, or the funding of an escrow. */
  public static void admit(Work work, Asset asset, Account... parties) {
    admitRelease(work, parties);
    Assets assets = work.get(AssetStore.CURRENT);
    if (!assets.isEnabled(asset)) {
      throw Refusal.rule(
          "asset_disabled",
          "asset " + asset.code() + " is disabled: it can only be claimed and withdrawn");
    }
    if (assets.isUnderSuspicion(asset)) {
      throw Refusal.rule(
          "asset_suspicious",
          "asset " + asset.code() + " failed its check: it can only be claimed and withdrawn");
    }
  }

  /**
   * Checks the parties for money that leaves an escrow or the gateway. The asset is not checked, so
   * that disabling an asset never locks funds in.
   */
  public static void admitRelease(Work work, Account... parties) {
    Policy policy = work.get(PolicyStore.CURRENT);
    if (policy.paused()) {
      throw Refusal.unavailable("paused", "the operator has paused the gateway; try again later");
    }
    for (Account party : parties) {
      requireNotBlocked(party);
      Standing standing = party.standing();
      if (standing.disabled()) {
        throw Refusal.rule("account_disabled", "account " + party.id() + " is disabled");
      }
      if (policy.allowListOnly() && !standing.allowed()) {
        throw Refusal.rule(
            "account_not_allowed", "account " + party.id() + " is not on the allow list");
      }
      if (policy.kycRequired() && !standing.passesKycAt(work.ledger().closedAt())) {
        throw Refusal.rule(
            "kyc_required", "account " + party.id() + " has no current KYC approval");
      }
    }
  }

  /**
   * Checks the party that funded an escrow. Only a block stops the release of funds that it has
   * already committed.
   */
  public static void requireNotBlocked(Account party) {
    if (party.standing().blocked()) {
      throw Refusal.rule("account_blocked", "account " + party.id() + " is blocked");
    }
  }
}
