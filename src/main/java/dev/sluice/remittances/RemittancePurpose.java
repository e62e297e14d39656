package dev.sluice.remittances;

import dev.sluice.books.Needs;
import dev.sluice.books.Work;

/**
 * A feature that updates its own object in the commit that ends a remittance. That object is locked
 * after the remittance and before daily limit usage, so its table belongs between the two in {@link
 * dev.sluice.books.LockOrder}.
 */
public interface RemittancePurpose {
  void declare(Needs needs, Remittance remittance);

  /**
   * Called once the agent is paid or the source refunded. Throwing a {@code Refusal} rolls that
   * back.
   */
  void finished(Work work, Remittance remittance);
}
