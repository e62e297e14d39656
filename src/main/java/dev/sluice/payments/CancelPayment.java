package dev.sluice.payments;

import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Caller;

/** Cancels an open payment. Any held funds stay in its escrow, to be accepted or returned. */
record CancelPayment(String id, Caller caller) implements Command<Payment> {

  @Override
  public void declare(Needs needs) {
    Payments.declare(needs, id);
  }

  @Override
  public Payment apply(Work work) {
    Payment payment = Payments.get(work, id);
    payment.requireMerchantOrAdmin(caller);
    return Payments.fail(work, payment, Payment.Failure.CANCELLED);
  }
}
