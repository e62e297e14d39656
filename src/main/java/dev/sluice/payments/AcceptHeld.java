package dev.sluice.payments;

import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Caller;
import dev.sluice.money.Asset;

/**
 * Credits the merchant with the funds that a payment holds in one asset, and confirms it if unpaid.
 */
record AcceptHeld(String id, Caller caller, Asset asset) implements Command<Payment> {

  @Override
  public void declare(Needs needs) {
    Payments.declare(needs, id)
        .ifPresent(
            payment -> {
              Charge.declareParties(needs, payment.terms().merchant(), payment.terms().splits());
              Payments.declareCredit(needs, payment, asset);
            });
  }

  @Override
  public Payment apply(Work work) {
    Payment payment = Payments.get(work, id);
    payment.requireMerchant(caller);
    Charge.checkParties(work, asset, payment.terms().merchant(), payment.terms().splits());
    return Payments.record(work, Payments.credit(work, payment, asset), "payment.accepted");
  }
}
