package dev.sluice.payouts;

import dev.sluice.accounts.Account;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Refusal;
import dev.sluice.limits.GatewayLimit;
import dev.sluice.limits.Outflows;
import dev.sluice.limits.Rule;
import dev.sluice.money.Amount;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;

/** Applies the withdrawal rules to payouts. Sweeps to cold storage are exempt from all of them. */
final class PayoutLimits {

  private PayoutLimits() {}

  /**
   * The fee for a payout to a wallet. Only withdrawals and settlements have one, and they alone are
   * paid straight from an account's balance.
   */
  static Amount fee(Work work, Order order) {
    return rule(work, order, Rule.FEE);
  }

  /** Checks the minimum and the daily limit for a new payout to a wallet, and counts its amount. */
  static Clearance admit(Work work, Order order, Amount fee) {
    // An order for nothing only tries out a destination.
    if (isExempt(order) || order.amount().isZero()) {
      return Clearance.NONE;
    }
    Amount minimum = rule(work, order, Rule.MINIMUM);
    if (minimum.exceeds(order.amount())) {
      throw belowMinimum(order, "the minimum is " + minimum);
    }
    if (fee.exceeds(order.amount().headroom())) {
      throw Refusal.rule("amount_too_large", "amount and its fee are more than " + Amount.MAX);
    }
    Optional<Outflows.Counted> counted =
        Outflows.count(work, spender(order), order.asset(), order.amount());
    return new Clearance(
        fee,
        counted.filter(Outflows.Counted::needsReview).isPresent()
            ? Clearance.Review.REQUIRED
            : null,
        counted.map(Outflows.Counted::at).orElse(null),
        null);
  }

  /** Admits a withdrawal to another account's deposit address as the transfer that it is. */
  static Clearance admitInternal(Work work, Order order, String recipient) {
    if (order.amount().isZero()) {
      return Clearance.NONE;
    }
    Optional<Outflows.Counted> counted =
        Outflows.spend(work, order.source(), order.asset(), order.amount(), List.of(recipient));
    return new Clearance(Amount.ZERO, null, counted.map(Outflows.Counted::at).orElse(null), null);
  }

  /** The order for what is left of its amount after the fee. */
  static Order lessFee(Order order, Amount fee) {
    if (order.amount().isZero() || fee.isZero()) {
      return order;
    }
    if (!order.amount().exceeds(fee)) {
      throw belowMinimum(order, "the fee is " + fee);
    }
    return new Order(
        order.account(),
        order.source(),
        order.purpose(),
        order.reference(),
        order.asset(),
        order.amount().minus(fee),
        order.destination(),
        order.metadata(),
        order.owner());
  }

  private static Refusal belowMinimum(Order order, String why) {
    return Refusal.rule(
        "below_minimum",
        "a payout of " + order.amount() + " " + order.asset().code() + " is too small: " + why);
  }

  /** Declares the rows that {@link #giveBack} needs. */
  static void declareGiveBack(Needs needs, Payout payout) {
    Order order = payout.order();
    if (payout.clearance().countedAt() != null) {
      Outflows.declareGiveBack(needs, spender(order), order.asset());
    }
    if (payout.clearance().gatewayCountedAt() != null) {
      GatewayLimit.declare(needs, order.asset(), true);
    }
  }

  /** Stops counting a payout that has failed. */
  static void giveBack(Work work, Payout failed) {
    Order order = failed.order();
    Instant countedAt = failed.clearance().countedAt();
    if (countedAt != null) {
      Outflows.giveBack(work, spender(order), order.asset(), order.amount(), countedAt);
    }
    if (failed.clearance().gatewayCountedAt() != null) {
      leaveGatewayTotal(work, failed);
      work.raise(WaitingVerticle.HELD);
    }
  }

  /** The payout with a place in the gateway's last 24 hours, or empty if there is no room. */
  static Optional<Payout> reserve(Work work, Payout queued) {
    Instant countedAt = queued.clearance().gatewayCountedAt();
    return countedAt != null && GatewayLimit.covers(work, queued.order().asset(), countedAt)
        ? Optional.of(queued)
        : reserveAnew(work, queued);
  }

  /**
   * As {@link #reserve}, but dates the place now. A payout is dated by its signature, so that those
   * which queued on different days cannot all be sent on one.
   */
  static Optional<Payout> reserveAnew(Work work, Payout queued) {
    Order order = queued.order();
    if (isExempt(order) || !GatewayLimit.isSet(work, order.asset())) {
      return Optional.of(queued);
    }
    Supplier<Optional<Instant>> recount =
        () -> {
          leaveGatewayTotal(work, queued);
          return GatewayLimit.count(work, order.asset(), order.amount());
        };
    return work.rehearse(recount)
        .flatMap(fits -> recount.get())
        .map(at -> queued.with(queued.clearance().withGatewayCountedAt(at)));
  }

  /** Frees the payout's place in the gateway's last 24 hours. The caller stores the result. */
  static Payout leaveGatewayTotal(Work work, Payout payout) {
    Instant countedAt = payout.clearance().gatewayCountedAt();
    if (countedAt == null) {
      return payout;
    }
    GatewayLimit.giveBack(work, payout.order().asset(), payout.order().amount(), countedAt);
    return payout.with(payout.clearance().withGatewayCountedAt(null));
  }

  private static Amount rule(Work work, Order order, Rule rule) {
    return Account.isId(order.source())
        ? Outflows.rules(work, order.source(), order.asset()).get(rule).orElse(Amount.ZERO)
        : Amount.ZERO;
  }

  private static boolean isExempt(Order order) {
    return order.purpose().equals(Order.SWEEP);
  }

  private static String spender(Order order) {
    return Objects.requireNonNullElse(order.owner(), Outflows.OPERATOR);
  }
}
