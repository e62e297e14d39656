package dev.sluice.refunds;

import dev.sluice.books.Balance;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.payments.Credit;
import dev.sluice.payments.HeldSplits;
import dev.sluice.payments.Payment;
import dev.sluice.payments.Payments;
import dev.sluice.payouts.Payout;
import dev.sluice.payouts.PayoutPurpose;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Completes or reverses a refund, in the same commit that updates its payment and any payout. */
public final class RefundEnd implements PayoutPurpose {
  public static final String PURPOSE = "refund";

  @Override
  public void declare(Needs needs, Payout payout) {
    declare(needs, payout.order().source());
  }

  @Override
  public void finished(Work work, Payout payout) {
    Refund refund = work.find(RefundStore.ROWS, payout.order().source()).orElseThrow();
    if (payout.status() == Payout.Status.CONFIRMED) {
      complete(work, refund, payout.transactionHash());
    } else {
      reverse(work, refund, Refund.Status.FAILED, payout.reason());
    }
  }

  /** Declares the refund, and the rows that {@link #complete} and {@link #reverse} need. */
  static Optional<Refund> declare(Needs needs, String id) {
    Optional<Refund> found = needs.row(RefundStore.ROWS, id);
    found
        .map(Refund::request)
        .ifPresent(
            request -> {
              Payments.declare(needs, request.payment())
                  .filter(payment -> !request.fromSplits().isEmpty())
                  .ifPresent(payment -> HeldSplits.declare(needs, payment));
              needs.balance(id, request.asset());
              needs.balance(request.source(), request.asset());
              needs.balance(Balance.FEES, request.asset());
            });
    return found;
  }

  /** Completes a refund that the customer has received. Only then does the platform get the fee. */
  static Refund complete(Work work, Refund refund, @Nullable String hash) {
    Refund.Request request = refund.request();
    Refund completed = RefundStore.record(work, refund.completed(hash));
    work.move("refund.fee", refund.id(), request.asset(), refund.id(), Balance.FEES, request.fee());
    if (request.kind() == Refund.Kind.REFUND) {
      Payment payment = Payments.get(work, request.payment());
      Credit credit = payment.requireCredit().withRefundCompleted(request.amount());
      Payments.record(work, payment.withCredit(credit), "payment.refunded");
    }
    return completed;
  }

  /** Returns the whole amount, fee included, to where it came from. */
  static Refund reverse(Work work, Refund refund, Refund.Status end, @Nullable String why) {
    Refund.Request request = refund.request();
    Refund reversed = RefundStore.record(work, refund.reversed(end, why));
    work.move(
        "refund.released",
        refund.id(),
        request.asset(),
        refund.id(),
        request.source(),
        request.fromSource());
    Payment payment = Payments.get(work, request.payment());
    if (request.holding() == null) {
      Credit credit = payment.requireCredit().withRefundDropped(request.amount());
      Payments.record(
          work,
          HeldSplits.restore(work, payment.withCredit(credit), refund.id(), request.fromSplits()));
    } else {
      Payments.record(work, payment.regaining(request.holding()), "payment.exception");
    }
    return reversed;
  }
}
