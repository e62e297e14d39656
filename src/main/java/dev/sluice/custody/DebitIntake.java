package dev.sluice.custody;

import dev.sluice.Internal;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.ledger.Intake;
import dev.sluice.stellar.CustodyDebit;
import dev.sluice.stellar.IncomingPayment;

/**
 * Stores the debits whose hash is not that of a stored transaction, for {@link DebitVerticle} to
 * judge. The gateway's own payouts cost one lookup for each transaction, and no write. A clawback
 * needs no key of custody's, and is left to {@link SolvencyVerticle}.
 */
@Internal
public final class DebitIntake implements Intake {
  private final Intake deposits;

  /** {@code deposits} handles the incoming payments that are not refills. */
  public DebitIntake(Intake deposits) {
    this.deposits = deposits;
  }

  @Override
  public void declare(Needs needs, IncomingPayment payment) {
    deposits.declare(needs, payment);
    needs
        .row(ColdStore.CURRENT_HOLDINGS)
        .filter(holdings -> Refill.matches(holdings, payment))
        .ifPresent(holdings -> needs.row(Refill.BY_EVENT, payment.eventId()));
  }

  @Override
  public void apply(Work work, IncomingPayment payment) {
    if (Refill.matches(work.get(ColdStore.CURRENT_HOLDINGS), payment)) {
      Refill.record(work, payment);
    } else {
      deposits.apply(work, payment);
    }
  }

  @Override
  public void declareDebit(Needs needs, CustodyDebit debit) {
    needs
        .row(DebitStore.IS_STORED, debit.transactionHash())
        .filter(stored -> !stored.getValue())
        .ifPresent(unknown -> needs.row(DebitStore.ADDED, key(debit)));
  }

  @Override
  public void applyDebit(Work work, CustodyDebit debit) {
    if (debit.kind() == CustodyDebit.Kind.CLAWBACK
        || work.find(DebitStore.IS_STORED, debit.transactionHash()).orElseThrow().getValue()) {
      return;
    }
    Debit before =
        work.find(DebitStore.ADDED, key(debit))
            .orElseGet(() -> Debit.of(work.newId("dbt"), debit, null));
    work.put(DebitStore.ADDED, before.plus(debit.amount()));
  }

  private static String key(CustodyDebit debit) {
    return Debit.key(debit, null);
  }
}
