package dev.sluice.payouts;

import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.stellar.TransactionResult;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Records a transaction's outcome and releases its channel account. Idempotent across replicas. */
record SettleAttempt(Payouts payouts, Attempt attempt, AttemptOutcome outcome)
    implements Command<Boolean> {
  /** Submission errors that one of the transaction's payouts may have caused. */
  private static final Set<String> PAYOUT_ERRORS =
      Set.of("tx_frozen_key_accessed", "tx_failed", "tx_malformed");

  @Override
  public void declare(Needs needs) {
    needs.row(AttemptStore.CHANNELS, attempt.channel().text());
    needs.row(AttemptStore.ROWS, attempt.hash());
    attempt.payouts().forEach(id -> payouts.declareEnd(needs, id));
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
    if (stored.state() == Attempt.State.OPEN) {
      Channel channel = work.find(AttemptStore.CHANNELS, stored.channel().text()).orElseThrow();
      long used = Math.max(channel.usedSequence(), outcome.sequenceUsed() ? stored.sequence() : 0);
      work.put(AttemptStore.CHANNELS, new Channel(channel.address(), false, used));
    }
    work.put(AttemptStore.ROWS, ended(stored));
    if (stored.sponsored() != null) {
      Sponsorships.conclude(work, stored.sponsored(), stored, outcome);
    }
    for (int operation = 0; operation < stored.payouts().size(); operation++) {
      Payout payout = work.find(PayoutStore.ROWS, stored.payouts().get(operation)).orElseThrow();
      if (payout.awaits(stored.hash())) {
        settle(work, stored, payout, operation);
      }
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

  private void settle(Work work, Attempt stored, Payout payout, int operation) {
    if (outcome instanceof AttemptOutcome.Applied applied) {
      if (applied.result().succeeded()) {
        payouts.confirm(work, payout, applied.ledger());
      } else {
        Optional<String> errorCode = errorCode(applied.result(), operation);
        requeueOrFail(work, payout, errorCode.orElse(null), errorCode.isPresent(), 0);
      }
    } else if (outcome instanceof AttemptOutcome.Voided) {
      String obstacle = Objects.requireNonNullElse(stored.obstacle(), Reasons.NOT_INCLUDED);
      requeueOrFail(
          work, payout, obstacle, PAYOUT_ERRORS.contains(obstacle), stored.bid().stroops());
    } else if (payout.status() == Payout.Status.SUBMITTED) {
      Payouts.record(work, payout.inReview(Reasons.HISTORY_MISSING), "withdrawal.needs_review");
    }
  }

  /**
   * The error code that this operation caused, if any. In a failed transaction the unaffected
   * operations report "success", although nothing moved.
   */
  private static Optional<String> errorCode(TransactionResult result, int operation) {
    List<String> codes = result.operations();
    if (codes.stream().allMatch(TransactionResult.SUCCESS::equals)) {
      return Optional.of(result.code());
    }
    return Optional.of(codes.get(operation))
        .filter(code -> !code.equals(TransactionResult.SUCCESS));
  }

  private void requeueOrFail(
      Work work, Payout payout, @Nullable String why, boolean strike, long bidStroops) {
    if (payout.isInDoubt()) {
      return;
    }
    Payout.Effort before = payout.effort();
    Payout.Effort effort =
        new Payout.Effort(before.signings(), before.strikes() + (strike ? 1 : 0), bidStroops, 0);
    if (effort.isExhausted()) {
      payouts.fail(work, payout, Objects.requireNonNullElse(why, Reasons.NOT_INCLUDED));
    } else {
      Payouts.record(work, payout.queued(why, effort), "withdrawal.requeued");
    }
  }
}
