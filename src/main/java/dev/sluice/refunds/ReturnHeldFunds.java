package dev.sluice.refunds;

import dev.sluice.accounts.AccountStore;
import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.database.Enums;
import dev.sluice.http.Caller;
import dev.sluice.http.Metadata;
import dev.sluice.limits.Outflows;
import dev.sluice.money.Amount;
import dev.sluice.payments.Holding;
import dev.sluice.payments.Payment;
import dev.sluice.payments.PaymentJson;
import dev.sluice.payments.Payments;
import dev.sluice.policy.Guard;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Optional;

/**
 * Sends back the funds that a payment holds in one asset, with no fee and no operator's approval.
 *
 * @param heldAtLookup what was held when the target's address was looked up
 */
record ReturnHeldFunds(
    RefundStart start,
    String paymentId,
    Caller caller,
    RefundTarget target,
    Optional<Amount> heldAtLookup)
    implements Command<JsonObject> {

  @Override
  public void declare(Needs needs) {
    Payments.declare(needs, paymentId)
        .ifPresent(payment -> needs.row(AccountStore.BY_ID, payment.terms().merchant()));
    needs.row(AccountStore.BY_ID, caller.account());
    Outflows.declareSpender(needs, caller.account(), target.asset());
    start.declare(needs, paymentId, target.asset(), target.candidate());
  }

  /** Returns the payment's JSON, with the return's id as {@code refund}. */
  @Override
  public JsonObject apply(Work work) {
    Payment payment = Payments.get(work, paymentId);
    payment.requireMerchantOrAdmin(caller);
    Holding held = payment.requireHeld(target.asset());
    // More money from the same G address could be another customer's of one custodian.
    if (target.requested().name().isEmpty() && !heldAtLookup.equals(Optional.of(held.amount()))) {
      throw RefundTarget.paymentChanged();
    }
    String merchant = payment.terms().merchant();
    // An admin can still give customers their money back when their merchant is blocked.
    if (caller.is(merchant)) {
      Guard.admitRelease(work, AccountStore.get(work, merchant));
    }
    Refund.Request request =
        new Refund.Request(
            paymentId,
            merchant,
            held.asset(),
            held.amount(),
            Amount.ZERO,
            List.of(),
            Enums.name(payment.mismatch(held)),
            target.require(held.asset(), held.sender()),
            held,
            Metadata.NONE,
            work.now());
    if (callerChoosesRecipient(held, merchant)) {
      AccountStore.get(work, merchant).requireApproval(work);
    }
    // If the payment stayed open, it could be partly paid again before a failed return restored
    // these funds, and then hold enough without being confirmed.
    Payment ended =
        payment.isOpen() && held.asset().equals(payment.terms().asset())
            ? Payments.fail(work, payment, Payment.Failure.CANCELLED)
            : payment;
    Payment emptied = Payments.record(work, ended.returning(held), "payment.returned");
    Refund refund =
        start.send(work, start.open(work, request), caller.is(merchant) ? merchant : null);
    return PaymentJson.forMerchant(emptied).put("refund", refund.id());
  }

  /**
   * Whether the caller can influence who gets the money. Even without giving a destination, a
   * merchant could pay in enough of its own to become the largest sender.
   */
  private boolean callerChoosesRecipient(Holding held, String merchant) {
    return target.requested().name().isPresent()
        || target.requested().memo().isPresent()
        || (caller.is(merchant) && !held.hasOneSender());
  }
}
