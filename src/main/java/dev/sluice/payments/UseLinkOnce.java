package dev.sluice.payments;

import dev.sluice.Internal;
import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;

/** Gives a buyer who asks again for the same thing the payment that is already open for them. */
@Internal
public record UseLinkOnce(UseLink use, String buyer) implements Command<Payment> {
  @Override
  public void declare(Needs needs) {
    use.declare(needs);
    needs.row(LinkBuyer.ROWS, digest());
  }

  @Override
  public Payment apply(Work work) {
    return work.find(LinkBuyer.ROWS, digest())
        .map(LinkBuyer::payment)
        .filter(earlier -> earlier.isOpen() && !earlier.isDueAt(work.ledger()))
        .filter(earlier -> asksFor(earlier.terms()))
        .orElseGet(() -> open(work));
  }

  private boolean asksFor(Terms terms) {
    return use.chosen().map(terms.amount()::equals).orElse(true)
        && use.customer().equals(terms.details().customer());
  }

  private Payment open(Work work) {
    Payment payment = use.apply(work);
    work.put(LinkBuyer.ROWS, new LinkBuyer(digest(), payment));
    return payment;
  }

  private String digest() {
    return LinkBuyer.digest(use.id(), buyer);
  }

  @Override
  public String toString() {
    return "UseLinkOnce";
  }
}
