package dev.sluice.ledger;

import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.stellar.IncomingPayment;

/**
 * An incoming payment handler. It records a payment to custody in the commit that moves the cursor
 * past it.
 */
public interface Intake {
  void declare(Needs needs, IncomingPayment payment);

  /** Must not throw: the money has arrived, and ingestion cannot continue until it is recorded. */
  void apply(Work work, IncomingPayment payment);
}
