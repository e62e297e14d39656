package dev.sluice.deposits;

import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Metadata;
import dev.sluice.payouts.Destination;
import dev.sluice.payouts.Order;
import dev.sluice.payouts.Payouts;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.IncomingPayment;

/** Pays an unmatched deposit back, by default to the address that it came from. */
record ReturnDeposit(Payouts payouts, String id, Destination.Asked to, ReturnAddress origin)
    implements Command<Deposit> {

  @Override
  public void declare(Needs needs) {
    needs
        .row(DepositStore.ROWS, id)
        .map(Deposit::payment)
        .ifPresent(
            payment ->
                to.or(origin.name() == null ? null : new Address(origin.name()))
                    .ifPresent(
                        destination -> payouts.declare(needs, id, payment.asset(), destination)));
  }

  @Override
  public Deposit apply(Work work) {
    Deposit deposit = Deposit.requireUnmatched(work, id);
    IncomingPayment payment = deposit.payment();
    Destination destination =
        new Destination(
            to.address().orElseGet(() -> new Address(origin.require())), to.memo().orElse(null));
    Order order =
        new Order(
            null,
            id,
            DepositReturn.PURPOSE,
            id,
            payment.asset(),
            payment.amount(),
            destination,
            Metadata.NONE);
    return deposit.returnedBy(payouts.start(work, order).id()).record(work);
  }
}
