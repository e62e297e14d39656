package dev.sluice.payments;

import dev.sluice.accounts.AccountStore;
import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import dev.sluice.policy.Guard;

/** Pays the amount due from a customer's gateway balance, at once and with no network fee. */
record PayFromBalance(String id, String customer) implements Command<Payment> {

  @Override
  public void declare(Needs needs) {
    needs.row(AccountStore.BY_ID, customer);
    Payments.declare(needs, id)
        .ifPresent(
            payment -> {
              Terms terms = payment.terms();
              Charge.declareParties(needs, terms.merchant(), terms.splits());
              Payments.declareCredit(needs, payment, terms.asset());
              needs.balance(customer, terms.asset());
            });
  }

  @Override
  public Payment apply(Work work) {
    Payment payment = Payments.get(work, id);
    Terms terms = payment.terms();
    if (customer.equals(terms.merchant())) {
      throw Refusal.rule("same_account", "this payment is to your own account");
    }
    if (!payment.isOpen() || payment.isDueAt(work.ledger())) {
      throw Refusal.invalidStatus(
          "this payment " + (payment.credit() == null ? "has ended unpaid" : "is already paid"));
    }
    // The customer may already have paid on the chain, in a ledger that is not yet ingested.
    work.ledger().requireFresh();
    Charge.checkParties(work, terms.asset(), terms.merchant(), terms.splits());
    Guard.admit(work, terms.asset(), AccountStore.get(work, customer));
    AccountStore.get(work, customer).requireApproval(work);
    Amount due = payment.amountDue();
    work.fund("payment.sent", id, terms.asset(), customer, terms.merchant(), due);
    Payment paid =
        Payments.receive(
            work, ReceivedPayment.arriving(work, id, customer, terms.asset(), due, null));
    work.emit("payment.sent", PaymentJson.forCustomer(paid), customer);
    return paid;
  }
}
