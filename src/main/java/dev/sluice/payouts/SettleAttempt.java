package dev.sluice.payouts;

import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;

/**
 * Records a transaction's outcome and releases its channel account. It runs after {@link
 * SettlePayout} has committed for each payout, so a crash in between leaves the attempt to be
 * tracked again. Idempotent across replicas.
 */
record SettleAttempt(Attempt attempt, AttemptOutcome outcome) implements Command<Boolean> {

  @Override
  public void declare(Needs needs) {
    needs.row(AttemptStore.CHANNELS, attempt.channel().text());
    needs.row(AttemptStore.ROWS, attempt.hash());
    if (attempt.sponsored() != null) {
      needs.row(SponsoredStore.ROWS, attempt.sponsored());
    }
  }

  @Override
  public Boolean apply(Work work) {
    Attempt stored = work.find(AttemptStore.ROWS, attempt.hash()).orElseThrow();
    if (stored.state() != Attempt.State.OPEN && stored.state() != Attempt.State.UNKNOWN) {
      return false;
    }
    Attempt ended = ended(stored);
    Channel channel = work.find(AttemptStore.CHANNELS, stored.channel().text()).orElseThrow();
    if (stored.state() == Attempt.State.OPEN) {
      channel = channel.release().usedUpTo(outcome.sequenceUsed() ? stored.sequence() : 0);
    }
    work.put(AttemptStore.CHANNELS, channel.charged(ended.costStroops() - stored.costStroops()));
    work.put(AttemptStore.ROWS, ended);
    if (stored.sponsored() != null) {
      Sponsorships.conclude(work, stored.sponsored(), stored, outcome);
    }
    return true;
  }

  private Attempt ended(Attempt stored) {
    if (outcome instanceof AttemptOutcome.Applied applied) {
      Attempt.State state =
          applied.result().succeeded() ? Attempt.State.SUCCEEDED : Attempt.State.FAILED;
      return stored.ended(state, applied.ledger(), applied.result().feeChargedStroops());
    }
    return stored.ended(
        outcome instanceof AttemptOutcome.Voided ? Attempt.State.VOID : Attempt.State.UNKNOWN,
        null,
        0);
  }
}
