package dev.sluice.refunds;

import dev.sluice.accounts.Account;
import dev.sluice.books.Balance;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Metadata;
import dev.sluice.http.Refusal;
import dev.sluice.limits.Outflows;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.payouts.Order;
import dev.sluice.payouts.Payouts;
import dev.sluice.policy.Guard;
import dev.sluice.stellar.Custody;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Creates refunds and sends their money. */
record RefundStart(Payouts payouts, Custody custody) {
  private static final String INSUFFICIENT_FUNDS = "insufficient_funds";

  /**
   * Declares the rows that {@link #open} and {@link #send} need, for money that {@code source}
   * holds.
   */
  void declare(Needs needs, String source, Asset asset, Optional<Recipient> recipient) {
    Guard.declare(needs);
    needs.balance(source, asset);
    recipient.ifPresent(
        to -> {
          if (to.isAccount()) {
            to.party().declareBalance(needs, Optional.of(asset));
            needs.balance(Balance.FEES, asset);
          } else {
            payouts.declare(needs, source, asset, to.destination());
          }
        });
  }

  /** Moves the source's part of the amount into the refund's escrow. */
  Refund open(Work work, Refund.Request request) {
    Recipient to = request.recipient();
    if (to.name().equals(request.merchant())) {
      throw Refusal.rule("same_account", "destination is the merchant's own account");
    }
    if (to.isAccount()) {
      Guard.admitRelease(work, to.party().resolve(work));
    } else if (custody.owns(to.destination().address())) {
      throw Refusal.rule(
          "own_address",
          "destination is this gateway's custody account; give the account's id instead");
    }
    Refund refund =
        new Refund(work.newId(Refund.PREFIX), request, Refund.Status.PENDING, null, null, null, 1);
    return work.attempt(
        () -> {
          // The withdrawal rules apply when it is sent, since only then can it wait for a review.
          work.moveUncontrolled(
              "refund",
              refund.id(),
              request.asset(),
              request.source(),
              List.of(new Work.Share(refund.id(), request.fromSource())));
          return RefundStore.record(work, refund);
        },
        refusal -> {
          throw refusal.code().equals(INSUFFICIENT_FUNDS) ? shortOfFunds(work, request) : refusal;
        });
  }

  private static Refusal shortOfFunds(Work work, Refund.Request request) {
    Amount available = work.balance(request.source(), request.asset());
    String code = request.asset().code();
    return Refusal.rule(
        INSUFFICIENT_FUNDS,
        "this needs %s %s, and %s is available; add %s %s to your balance"
            .formatted(
                request.fromSource(),
                code,
                available,
                request.fromSource().minus(available),
                code));
  }

  /** Sends the amount less the fee. The caller has run the merchant's compliance checks. */
  Refund send(Work work, Refund refund) {
    return send(work, refund, refund.request().merchant());
  }

  /** {@code owner} is the account whose restrictions can still stop the payout, if there is one. */
  Refund send(Work work, Refund refund, @Nullable String owner) {
    Refund.Request request = refund.request();
    Recipient to = request.recipient();
    if (to.isAccount()) {
      return payAccount(work, refund, owner);
    }
    Order order =
        new Order(
            null,
            refund.id(),
            RefundEnd.PURPOSE,
            refund.id(),
            request.asset(),
            request.sent(),
            to.destination(),
            Metadata.NONE,
            owner);
    return RefundStore.record(work, refund.processing(payouts.start(work, order).id()));
  }

  private static Refund payAccount(Work work, Refund refund, @Nullable String owner) {
    Refund.Request request = refund.request();
    Account customer = request.recipient().party().resolve(work);
    Guard.admitRelease(work, request.asset(), customer);
    if (owner != null) {
      Outflows.spend(work, owner, request.asset(), request.sent(), List.of(customer.id()));
    }
    work.move(
        "refund.received",
        refund.id(),
        request.asset(),
        refund.id(),
        customer.id(),
        request.sent());
    Refund completed =
        RefundEnd.complete(work, RefundStore.record(work, refund.processing(null)), null);
    // The reason and the metadata are private to the merchant.
    JsonObject shown = completed.toJson().putNull("reason").put("metadata", new JsonObject());
    work.emit("refund.received", shown, customer.id());
    return completed;
  }
}
