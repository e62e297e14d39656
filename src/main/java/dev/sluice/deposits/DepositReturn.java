package dev.sluice.deposits;

import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.payouts.Payout;
import dev.sluice.payouts.PayoutPurpose;

/**
 * Handles the outcome of a deposit's return. If the payout fails, the deposit is unmatched again
 * and keeps its funds.
 */
public final class DepositReturn implements PayoutPurpose {
  public static final String PURPOSE = "deposit_return";

  @Override
  public void declare(Needs needs, Payout payout) {
    needs.row(DepositStore.ROWS, payout.order().source());
  }

  @Override
  public void finished(Work work, Payout payout) {
    if (payout.status() == Payout.Status.FAILED) {
      work.find(DepositStore.ROWS, payout.order().source())
          .orElseThrow()
          .unmatched("return_failed")
          .record(work);
    }
  }
}
