package dev.sluice.payments;

import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.deposits.TagOwner;
import dev.sluice.stellar.IncomingPayment;

/**
 * Records money that arrives on the chain with a payment's tag. As with any deposit, no compliance
 * check applies, since the money has already arrived.
 */
public final class PaymentIntake implements TagOwner {

  @Override
  public boolean includes(String owner) {
    return owner.startsWith(Payment.PREFIX + "_");
  }

  @Override
  public void declare(Needs needs, String owner, IncomingPayment incoming) {
    Payments.declare(needs, owner)
        .filter(payment -> payment.isOpen() && payment.terms().asset().equals(incoming.asset()))
        .ifPresent(payment -> Payments.declareCredit(needs, payment, incoming.asset()));
  }

  @Override
  public void received(Work work, String owner, IncomingPayment incoming) {
    Payments.receive(
        work,
        ReceivedPayment.arriving(
            work,
            owner,
            incoming.from(),
            incoming.asset(),
            incoming.amount(),
            incoming.transactionHash()));
  }
}
