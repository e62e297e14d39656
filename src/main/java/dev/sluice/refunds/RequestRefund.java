package dev.sluice.refunds;

import dev.sluice.accounts.AccountStore;
import dev.sluice.books.Command;
import dev.sluice.books.MaxFee;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Caller;
import dev.sluice.http.Fields;
import dev.sluice.http.Metadata;
import dev.sluice.money.Amount;
import dev.sluice.payments.Credit;
import dev.sluice.payments.HeldSplits;
import dev.sluice.payments.MerchantStore;
import dev.sluice.payments.Payment;
import dev.sluice.payments.Payments;
import dev.sluice.payments.RefundShare;
import dev.sluice.policy.Guard;
import dev.sluice.policy.PolicyStore;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Requests a refund of some or all of a payment, from the merchant's balance and any held splits.
 */
record RequestRefund(
    RefundStart start,
    String paymentId,
    Caller caller,
    Optional<Amount> requestedAmount,
    String reason,
    Metadata metadata,
    RefundTarget target)
    implements Command<Refund> {

  static final int MAX_REASON_CHARACTERS = 500;

  /**
   * Parses every field but the recipient, so that bad input is rejected before the node is called.
   */
  static Function<RefundTarget, Command<Refund>> read(
      RefundStart start, String paymentId, Caller caller, Fields body) {
    Optional<Amount> amount = body.optionalAmount("amount");
    String reason = body.required("reason", Fields.text(MAX_REASON_CHARACTERS));
    Metadata metadata = body.metadata("metadata");
    MaxFee maxFee = MaxFee.read(body);
    return target ->
        maxFee.limit(
            new RequestRefund(start, paymentId, caller, amount, reason, metadata, target),
            refund -> refund.request().fee());
  }

  @Override
  public void declare(Needs needs) {
    Payments.declare(needs, paymentId).ifPresent(payment -> HeldSplits.declare(needs, payment));
    needs.row(AccountStore.BY_ID, caller.account());
    needs.row(MerchantStore.CURRENT, caller.account());
    start.declare(needs, caller.account(), target.asset(), target.candidate());
  }

  @Override
  public Refund apply(Work work) {
    Payment payment = Payments.get(work, paymentId);
    payment.requireMerchant(caller);
    Credit credit = payment.requireCredit();
    RefundAmount refundAmount =
        RefundAmount.of(credit, requestedAmount, work.get(PolicyStore.CURRENT).refundFee());
    String merchant = caller.account();
    Guard.admitRelease(work, credit.asset(), AccountStore.get(work, merchant));
    Recipient to = target.require(credit.asset(), payment.payer());
    AccountStore.get(work, merchant).requireApproval(work);
    List<RefundShare> fromSplits = HeldSplits.sharesOf(work, payment, refundAmount.amount());
    Refund refund =
        start.open(
            work,
            new Refund.Request(
                paymentId,
                merchant,
                credit.asset(),
                refundAmount.amount(),
                refundAmount.fee(),
                fromSplits,
                reason,
                to,
                null,
                metadata,
                work.now()));
    Payment refunding = payment.withCredit(credit.withRefundRequested(refundAmount.amount()));
    Payments.record(work, HeldSplits.take(work, refunding, refund.id(), fromSplits));
    return MerchantStore.get(work, merchant).refundsNeedApproval()
        ? refund
        : start.send(work, refund);
  }
}
