package dev.sluice.payouts;

import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import java.util.Optional;
import java.util.Set;

/**
 * Fails a queued payout that the checks before signing rejected, or postpones it if the operator
 * can fix the cause.
 */
record FailOrDeferPayout(Payouts payouts, Payout planned, String reason)
    implements Command<Boolean> {
  private static final int POSTPONE_LEDGERS = 3;
  private static final Set<String> FIXABLE_BY_OPERATOR =
      Set.of(
          Reasons.CUSTODY_UNDERFUNDED, Reasons.CHANNEL_UNDERFUNDED, Reasons.OPERATOR_UNDERFUNDED);

  @Override
  public void declare(Needs needs) {
    if (FIXABLE_BY_OPERATOR.contains(reason)) {
      needs.row(PayoutStore.ROWS, planned.id());
    } else {
      payouts.declareEnd(needs, planned.id());
    }
  }

  @Override
  public Boolean apply(Work work) {
    // If it has changed, another replica may have signed it: failing it now could pay twice.
    if (!work.find(PayoutStore.ROWS, planned.id()).equals(Optional.of(planned))) {
      return false;
    }
    if (FIXABLE_BY_OPERATOR.contains(reason)) {
      Payout waiting = Payouts.recordWaiting(work, planned, reason);
      work.put(PayoutStore.ROWS, waiting.postponedTo(work.ledger().sequence() + POSTPONE_LEDGERS));
    } else {
      payouts.fail(work, planned, reason);
    }
    return true;
  }
}
