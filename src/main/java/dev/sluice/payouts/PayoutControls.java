package dev.sluice.payouts;

import dev.sluice.accounts.Account;
import dev.sluice.accounts.AccountStore;
import dev.sluice.accounts.Identities;
import dev.sluice.assets.AssetStore;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.custody.DebitHold;
import dev.sluice.http.Refusal;
import dev.sluice.limits.DestinationStore;
import dev.sluice.limits.GatewayLimit;
import dev.sluice.limits.Outflows;
import dev.sluice.money.Asset;
import dev.sluice.policy.Guard;
import dev.sluice.stellar.Address;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The one check of whether money may leave. It runs when a payout is requested, again in each
 * commit that stores a signature for it, and whenever a control changes while it is queued. A
 * decision made at the request is never trusted later.
 */
final class PayoutControls {
  private PayoutControls() {}

  static void declare(Needs needs, Order order) {
    declare(needs, order.owner(), order.destination());
  }

  static void declare(Needs needs, Payout payout) {
    declare(needs, payout.order());
    GatewayLimit.declare(
        needs, payout.order().asset(), payout.clearance().gatewayCountedAt() != null);
  }

  static void declare(Needs needs, @Nullable String owner, Destination destination) {
    Guard.declare(needs);
    needs.row(HoldStore.CURRENT);
    DebitHold.declare(needs);
    if (owner != null) {
      needs.row(AccountStore.BY_ID, owner);
      DestinationStore.declare(needs, owner);
    }
    Identities.declare(needs, destination.address(), destination.tag());
  }

  static void declare(Needs needs, Sponsored.Terms terms) {
    Guard.declare(needs);
    needs.row(HoldStore.CURRENT);
    DebitHold.declare(needs);
    needs.row(AccountStore.BY_ID, terms.account());
    payee(terms).ifPresent(payee -> Identities.declare(needs, payee, Optional.empty()));
  }

  /** Throws the error with which a request for this payout is rejected, if there is one. */
  static void check(Work work, Order order) {
    Account[] owner =
        order.owner() == null
            ? new Account[0]
            : new Account[] {AccountStore.get(work, order.owner())};
    // A restore shows as a shortfall until the forgotten payouts are booked. Its hold signs
    // nothing, so requests can queue meanwhile.
    if (work.get(HoldStore.CURRENT).isOn()) {
      Guard.admitRelease(work, owner);
    } else {
      Guard.admitRelease(work, order.asset(), owner);
    }
    requireNotBlocked(recipient(work, order));
  }

  /**
   * The same for an x402 transfer. It spends none of custody's assets, so their status is ignored.
   */
  static void check(Work work, Sponsored.Terms terms) {
    Guard.admitRelease(work, AccountStore.get(work, terms.account()));
    payee(terms)
        .ifPresent(payee -> requireNotBlocked(Identities.of(work, payee, Optional.empty())));
    if (work.get(HoldStore.CURRENT).isOn()) {
      throw Refusal.unavailable(
          Reasons.PAYOUTS_HELD,
          "the gateway signs nothing until an operator has reviewed a restore");
    }
    if (DebitHold.isOn(work)) {
      throw Refusal.unavailable(
          Reasons.UNEXPLAINED_DEBIT,
          "the gateway signs nothing until an admin has explained a debit of custody");
    }
  }

  /**
   * Why the payout may not be signed now: the code of a failed {@link #check}, or a passing
   * condition of the gateway under which requests are still accepted.
   */
  static Optional<String> waitingReason(Work work, Order order) {
    return rejection(() -> check(work, order))
        .or(() -> rejection(() -> requireSaved(work, order)))
        .or(() -> gatewayCondition(work, order.asset()));
  }

  /** The same for a payout that exists, which may also be waiting for an operator's review. */
  static Optional<String> waitingReason(Work work, Payout payout) {
    return waitingReason(work, payout.order())
        .or(() -> Optional.of(Outflows.REVIEW_REQUIRED).filter(code -> payout.awaitsRelease()));
  }

  /**
   * Rejects a payout to a wallet that its owner has not saved, if the owner is limited to those.
   */
  static void requireSaved(Work work, Order order) {
    Destination to = order.destination();
    if (order.owner() != null) {
      DestinationStore.requireSaved(
          work, order.owner(), to.address(), to.hasMemo() ? to.memo() : null);
    }
  }

  /** Why the transfer may not be signed now. */
  static Optional<String> rejection(Work work, Sponsored.Terms terms) {
    return rejection(() -> check(work, terms));
  }

  /** The owner, if there is one, and whoever is paid. */
  static List<Identities> parties(Work work, Order order) {
    return order.owner() == null
        ? List.of(recipient(work, order))
        : List.of(
            recipient(work, order), Identities.of(work, AccountStore.get(work, order.owner())));
  }

  private static Optional<String> gatewayCondition(Work work, Asset asset) {
    if (work.get(HoldStore.CURRENT).isOn()) {
      return Optional.of(Reasons.PAYOUTS_HELD);
    }
    if (DebitHold.isOn(work)) {
      return Optional.of(Reasons.UNEXPLAINED_DEBIT);
    }
    if (work.get(AssetStore.CURRENT).custodyStatus(asset).frozen()) {
      return Optional.of(Reasons.CUSTODY_FROZEN);
    }
    // The ledgers that have not been read could hold a clawback, or a debit by a stolen key.
    return work.ledger().stale() ? Optional.of(Reasons.LEDGER_STALE) : Optional.empty();
  }

  private static Optional<String> rejection(Runnable check) {
    try {
      check.run();
      return Optional.empty();
    } catch (Refusal refusal) {
      return Optional.of(refusal.code());
    }
  }

  private static Identities recipient(Work work, Order order) {
    return Identities.of(work, order.destination().address(), order.destination().tag());
  }

  private static void requireNotBlocked(Identities recipient) {
    if (recipient.isBlocked()) {
      throw Refusal.rule(Reasons.DESTINATION_BLOCKED, "destination cannot be paid");
    }
  }

  /** Empty for a contract, which can have no account here. */
  private static Optional<Address> payee(Sponsored.Terms terms) {
    return Optional.of(terms.payTo()).filter(Address::isValid).map(Address::new);
  }
}
