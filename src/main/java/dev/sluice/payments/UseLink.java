package dev.sluice.payments;

import dev.sluice.accounts.AccountStore;
import dev.sluice.accounts.Quorum;
import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.database.Enums;
import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import dev.sluice.stellar.Custody;
import java.util.Optional;

/** Opens a payment from a link. The customer needs no account. */
public record UseLink(String id, Optional<Amount> chosen, Customer customer, Custody custody)
    implements Command<Payment> {

  @Override
  public void declare(Needs needs) {
    needs
        .row(LinkStore.ROWS, id)
        .map(PaymentLink::charge)
        .ifPresent(
            charge -> {
              Charge.declare(needs, charge.merchant());
              Charge.declareParties(needs, charge.merchant(), charge.splits());
            });
  }

  @Override
  public Payment apply(Work work) {
    PaymentLink link = work.find(LinkStore.ROWS, id).orElseThrow(() -> Refusal.notFound("link"));
    PaymentLink.Status status = link.statusAt(work.ledger());
    if (status != PaymentLink.Status.ACTIVE) {
      throw Refusal.invalidStatus("this link is " + Enums.name(status));
    }
    link.requireKnownUnexpired(work.ledger(), work.now());
    if (link.amount() != null && chosen.isPresent()) {
      throw Refusal.invalid("amount", "is fixed by this link; leave it out");
    }
    Amount amount =
        chosen
            .or(() -> Optional.ofNullable(link.amount()))
            .orElseThrow(() -> Refusal.invalid("amount", "is required"));
    Charge charge = link.charge().withCustomer(customer);
    Charge.checkParties(work, charge.asset(), charge.merchant(), charge.splits());
    if (link.lacksApproval(AccountStore.get(work, charge.merchant()))) {
      throw Refusal.rule(
          Quorum.APPROVAL_REQUIRED, "this link cannot be paid until its merchant replaces it");
    }
    link.plusCounts(0, 1).record(work, "payment_link.updated");
    return charge.open(
        work, custody, amount, Charge.deadline(work, Charge.DEFAULT_LIFETIME), id, null);
  }
}
