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

/**
 * Applies a transaction's outcome to one of its payouts. Each payout is a command of its own
 * because it can bring much work with it: a settlement's updates hundreds of payments. Idempotent
 * across replicas.
 *
 * @param operation the payout's place in the transaction
 */
record SettlePayout(Payouts payouts, Attempt attempt, int operation, AttemptOutcome outcome)
    implements Command<Boolean> {
  /** Submission errors that one of the transaction's payouts may have caused. */
  private static final Set<String> PAYOUT_ERRORS =
      Set.of("tx_frozen_key_accessed", "tx_failed", "tx_malformed");

  @Override
  public void declare(Needs needs) {
    payouts.declareEnd(needs, attempt.payouts().get(operation));
  }

  @Override
  public Boolean apply(Work work) {
    Payout payout = work.find(PayoutStore.ROWS, attempt.payouts().get(operation)).orElseThrow();
    if (!payout.awaits(attempt.hash())) {
      return false;
    }
    if (outcome instanceof AttemptOutcome.Applied applied) {
      if (applied.result().succeeded()) {
        payouts.confirm(work, payout, applied.ledger());
      } else {
        Optional<String> errorCode = errorCode(applied.result(), operation);
        // Another transaction in flight can take the last of the hot money. That is no fault of
        // this payout, so it waits for a refill, and only the limit on signings applies.
        boolean starved = errorCode.filter("underfunded"::equals).isPresent();
        String why = starved ? Reasons.CUSTODY_UNDERFUNDED : errorCode.orElse(null);
        requeueOrFail(work, payout, why, errorCode.isPresent() && !starved, 0);
      }
    } else if (outcome instanceof AttemptOutcome.Voided) {
      String obstacle = Objects.requireNonNullElse(attempt.obstacle(), Reasons.NOT_INCLUDED);
      requeueOrFail(
          work, payout, obstacle, PAYOUT_ERRORS.contains(obstacle), attempt.bid().stroops());
    } else if (payout.status() == Payout.Status.SUBMITTED) {
      Payouts.record(work, payout.inReview(Reasons.HISTORY_MISSING), "withdrawal.needs_review");
    }
    return true;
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
