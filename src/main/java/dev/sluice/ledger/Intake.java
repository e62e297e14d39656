package dev.sluice.ledger;

import dev.sluice.Internal;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.stellar.CustodyDebit;
import dev.sluice.stellar.IncomingPayment;

/**
 * Records each payment to custody, and each debit of it, in event order and in the commit that
 * moves the cursor past it.
 */
public interface Intake {
  void declare(Needs needs, IncomingPayment payment);

  /** Must not throw: the money has arrived, and ingestion cannot continue until it is recorded. */
  void apply(Work work, IncomingPayment payment);

  @Internal
  default void declareDebit(Needs needs, CustodyDebit debit) {}

  /** Must not throw, for the same reason as {@link #apply}. */
  @Internal
  default void applyDebit(Work work, CustodyDebit debit) {}
}
