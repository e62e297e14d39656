package dev.sluice.refunds;

import dev.sluice.accounts.AccountStore;
import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.database.Enums;
import dev.sluice.http.Caller;
import dev.sluice.http.Metadata;
import dev.sluice.money.Amount;
import dev.sluice.payments.Holding;
import dev.sluice.payments.Payment;
import dev.sluice.payments.PaymentJson;
import dev.sluice.payments.Payments;
import dev.sluice.policy.Guard;
import io.vertx.core.json.JsonObject;

/** Sends back the money that a payment holds in one asset, with no fee and no operator. */
record ReturnHeldFunds(RefundStart start, String paymentId, Caller caller, RefundTarget aim)
    implements Command<JsonObject> {

  @Override
  public void declare(Needs needs) {
    Payments.declare(needs, paymentId)
        .ifPresent(payment -> needs.row(AccountStore.BY_ID, payment.terms().merchant()));
    needs.row(AccountStore.BY_ID, caller.account());
    start.declare(needs, paymentId, aim.asset(), aim.candidate());
  }

  /** Gives the payment, with the id of the return. */
  @Override
  public JsonObject apply(Work work) {
    Payment payment = Payments.get(work, paymentId);
    payment.requireMerchantOrAdmin(caller);
    Holding held = payment.requireHeld(aim.asset());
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
            Enums.name(payment.mismatch(held)),
            aim.require(held.asset(), held.sender()),
            held,
            Metadata.NONE,
            work.now());
    if (isSteered(held, merchant)) {
      AccountStore.get(work, merchant).requireApproval(work);
    }
    // Left open, it could be half paid again by the time this return failed and came back.
    Payment ended =
        payment.isOpen() && held.asset().equals(payment.terms().asset())
            ? Payments.fail(work, payment, Payment.Failure.CANCELLED)
            : payment;
    Payment emptied = Payments.record(work, ended.returning(held), "payment.returned");
    Refund refund = start.send(work, start.open(work, request));
    return PaymentJson.forMerchant(emptied).put("refund", refund.id());
  }

  /**
   * Whether the caller has a say in who gets the money. Even with no destination, a merchant could
   * add enough of its own to become the largest sender.
   */
  private boolean isSteered(Holding held, String merchant) {
    return aim.asked().name().isPresent()
        || aim.asked().memo().isPresent()
        || (caller.is(merchant) && !held.hasOneSender());
  }
}
