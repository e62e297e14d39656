package dev.sluice.payouts;

import dev.sluice.books.Needs;
import dev.sluice.books.Work;

/** A callback that lets a feature update its own object in the commit that ends its payout. */
public interface PayoutPurpose {
  void declare(Needs needs, Payout payout);

  /** Called when the payout is confirmed, or has failed and returned the money to its source. */
  void finished(Work work, Payout payout);
}
