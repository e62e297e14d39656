package dev.sluice.policy;

import static java.util.Objects.requireNonNull;

import dev.sluice.Internal;
import dev.sluice.accounts.Account;
import dev.sluice.accounts.Identities;
import dev.sluice.accounts.Standing;
import dev.sluice.assets.AssetStore;
import dev.sluice.assets.Assets;
import dev.sluice.books.LedgerTime;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Caller;
import dev.sluice.http.Refusal;
import dev.sluice.money.Asset;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;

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
    admitRelease(work, asset, parties);
    requireSpendable(work.get(AssetStore.CURRENT), asset);
  }

  /** The same check on rows that were read outside a command, for a page that only reports it. */
  @Internal
  public static void admit(
      Policy policy, Assets assets, LedgerTime ledger, Asset asset, List<Identities> parties) {
    admitParties(policy, ledger, Instant.now(), parties, Caller.ANONYMOUS);
    requireNotStopped(assets, asset);
    requireSpendable(assets, asset);
  }

  private static void requireSpendable(Assets assets, Asset asset) {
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
   * Checks money that leaves an escrow or the gateway. A disabled or suspicious asset passes, so
   * that neither status locks funds in. An asset in shortfall does not: whoever moved first would
   * be paid with other people's money.
   */
  @Internal
  public static void admitRelease(Work work, Asset asset, Account... parties) {
    admitRelease(work, parties);
    requireNotStopped(work, asset);
  }

  /** Checks only for a shortfall, for money that passes to another account even during a pause. */
  @Internal
  public static void requireNotStopped(Work work, Asset asset) {
    requireNotStopped(work.get(AssetStore.CURRENT), asset);
  }

  private static void requireNotStopped(Assets assets, Asset asset) {
    if (assets.custodyStatus(asset).stopped()) {
      throw Refusal.unavailable(
          "asset_stopped",
          "asset "
              + asset.code()
              + " is stopped until the operator has settled a shortfall in custody");
    }
  }

  /** Checks the pause and the parties, for an action that names no asset. */
  public static void admitRelease(Work work, Account... parties) {
    admitParties(
        work.get(PolicyStore.CURRENT),
        work.ledger(),
        work.now(),
        Arrays.stream(parties).map(party -> Identities.of(work, party)).toList(),
        work.caller());
  }

  private static void admitParties(
      Policy policy, LedgerTime ledger, Instant now, List<Identities> parties, Caller caller) {
    if (policy.paused()) {
      throw Refusal.unavailable("paused", "the operator has paused the gateway; try again later");
    }
    parties.forEach(identities -> admitParty(policy, ledger, now, identities, caller));
  }

  static void admitParty(
      Policy policy, LedgerTime ledger, Instant now, Identities identities, Caller caller) {
    Account party = requireNonNull(identities.account());
    if (identities.isBlocked()) {
      throw blocked(party, caller);
    }
    Standing standing = party.standing();
    if (standing.disabled()) {
      throw Refusal.rule("account_disabled", explain(party, "is disabled", caller));
    }
    if (policy.allowListOnly() && !standing.allowed()) {
      throw Refusal.rule("account_not_allowed", explain(party, "is not on the allow list", caller));
    }
    if (policy.kycRequired()) {
      requireKyc(party, ledger, now, caller);
    }
  }

  /**
   * Checks the party that funded an escrow. Only a block stops the release of funds that it has
   * already committed.
   */
  @Internal
  public static void requireNotBlocked(Work work, Account party) {
    if (Identities.of(work, party).isBlocked()) {
      throw blocked(party, work.caller());
    }
  }

  /**
   * Checks the account's own flag.
   *
   * @deprecated It misses a block on the G address beneath the account's M address.
   */
  @Deprecated
  public static void requireNotBlocked(Account party) {
    if (party.standing().blocked()) {
      throw blocked(party, Caller.ANONYMOUS);
    }
  }

  private static void requireKyc(Account party, LedgerTime ledger, Instant now, Caller caller) {
    if (!party.standing().passesKycAt(ledger.closedAt())) {
      throw Refusal.rule("kyc_required", explain(party, "has no current KYC approval", caller));
    }
    Instant expiry = party.standing().kycExpiresAt();
    if (expiry != null) {
      ledger.requireFreshNear(expiry, now);
    }
  }

  private static Refusal blocked(Account party, Caller caller) {
    return Refusal.rule("account_blocked", explain(party, "is blocked", caller));
  }

  /** Only the account itself and staff are told its state. Anybody else reads the effect. */
  private static String explain(Account party, String state, Caller caller) {
    if (caller.is(party.id())) {
      return "your account " + party.id() + " " + state + "; ask the operator";
    }
    return "account " + party.id() + " " + (caller.isStaff() ? state : "cannot pay or be paid");
  }
}
