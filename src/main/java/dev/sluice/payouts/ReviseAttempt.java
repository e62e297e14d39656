package dev.sluice.payouts;

import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import java.util.Objects;

/** Stores a higher bid before it is sent, and copies the reason for the delay to the payouts. */
record ReviseAttempt(Attempt revised) implements Command<Attempt> {

  @Override
  public void declare(Needs needs) {
    needs.row(AttemptStore.ROWS, revised.hash());
    for (String id : revised.payouts()) {
      needs
          .row(PayoutStore.ROWS, id)
          .ifPresent(payout -> PayoutControls.declare(needs, payout.order()));
    }
  }

  @Override
  public Attempt apply(Work work) {
    Attempt stored = work.find(AttemptStore.ROWS, revised.hash()).orElseThrow();
    if (stored.state() != Attempt.State.OPEN || stored.bid().stroops() > revised.bid().stroops()) {
      return stored;
    }
    // A fee bump is a new signature. Without it the transaction expires, and its payouts are held.
    if (revised.bid().stroops() > stored.bid().stroops() && isStopped(work)) {
      return stored;
    }
    work.put(AttemptStore.ROWS, revised);
    for (String id : revised.payouts()) {
      Payout payout = work.find(PayoutStore.ROWS, id).orElseThrow();
      if (payout.awaits(revised.hash())
          && payout.status() == Payout.Status.SUBMITTED
          && !Objects.equals(payout.reason(), revised.obstacle())) {
        Payouts.record(work, payout.waiting(revised.obstacle()), "withdrawal.waiting");
      }
    }
    return revised;
  }

  private boolean isStopped(Work work) {
    return revised.payouts().stream()
        .map(id -> work.find(PayoutStore.ROWS, id).orElseThrow().order())
        .anyMatch(order -> PayoutControls.waitingReason(work, order).isPresent());
  }
}
