package dev.sluice.payouts;

import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.database.Enums;
import dev.sluice.limits.FeeBudget;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;

/** The state transitions of a {@link Sponsored} transfer. */
public final class Sponsorships {
  private static final String NO_CHANNEL = "no_channel_free";
  private static final String ABANDONED = "abandoned";

  private Sponsorships() {}

  /** Declares the rows that {@link #reserve} needs. */
  public static void declare(Needs needs, Sponsored.Terms terms) {
    PayoutControls.declare(needs, terms);
    needs.row(SponsoredStore.BY_REPLAY_KEY, terms.replayKey());
    FeeBudget.declare(needs, terms.account());
  }

  /**
   * Reserves the authorization permanently, or returns empty if it is already reserved. If two
   * replicas both find it free, a unique index fails one commit, which then runs again.
   */
  public static Optional<Sponsored> reserve(Work work, Sponsored.Terms terms, Duration patience) {
    if (work.find(SponsoredStore.BY_REPLAY_KEY, terms.replayKey()).isPresent()) {
      return Optional.empty();
    }
    PayoutControls.check(work, terms);
    Sponsored reserved =
        new Sponsored(
            work.newId(Sponsored.PREFIX),
            terms,
            Sponsored.Status.RESERVED,
            work.now().plus(patience),
            null,
            null,
            null,
            null,
            work.now());
    work.put(SponsoredStore.ROWS, reserved);
    work.put(SponsoredStore.BY_REPLAY_KEY, reserved);
    return Optional.of(reserved);
  }

  /**
   * Queues a reserved transfer. It expires unless a payout worker signs it within {@code patience}.
   * It fails if its fee does not fit its account's budget.
   */
  public static Sponsored queue(
      Work work, Sponsored reserved, Sponsored.Cargo cargo, Duration patience) {
    if (reserved.status() != Sponsored.Status.RESERVED) {
      return reserved;
    }
    if (!FeeBudget.spend(work, reserved.terms().account(), cargo.feeStroops())) {
      return drop(work, reserved, FeeBudget.EXCEEDED);
    }
    Sponsored queued = reserved.queued(cargo, work.now().plus(patience));
    work.put(SponsoredStore.ROWS, queued);
    work.raise(Payouts.QUEUED);
    return queued;
  }

  /**
   * Fails the transfer unless it has been signed. After that, only the network decides its outcome.
   */
  public static Sponsored drop(Work work, Sponsored transfer, String reason) {
    return transfer.status().isWaiting()
        ? end(work, transfer.ended(Sponsored.Status.FAILED, reason, null))
        : transfer;
  }

  /** Fails it if it has waited too long. */
  public static Sponsored expire(Work work, Sponsored transfer) {
    String reason = transfer.status() == Sponsored.Status.QUEUED ? NO_CHANNEL : ABANDONED;
    return transfer.dueAt().isAfter(work.now()) ? transfer : drop(work, transfer, reason);
  }

  /** A command that applies a rule to one existing transfer. */
  public static Command<Sponsored> on(String id, BiFunction<Work, Sponsored, Sponsored> rule) {
    return Command.of(
        needs ->
            needs
                .row(SponsoredStore.ROWS, id)
                .ifPresent(transfer -> FeeBudget.declare(needs, transfer.terms().account())),
        work -> rule.apply(work, work.find(SponsoredStore.ROWS, id).orElseThrow()));
  }

  /**
   * Records the outcome. There is no retry: the payer is waiting, and the authorization expires
   * soon.
   */
  static void conclude(Work work, String id, Attempt attempt, AttemptOutcome outcome) {
    Sponsored transfer = work.find(SponsoredStore.ROWS, id).orElseThrow();
    if (outcome instanceof AttemptOutcome.Applied applied) {
      boolean paid = applied.result().succeeded();
      end(
          work,
          transfer.ended(
              paid ? Sponsored.Status.SETTLED : Sponsored.Status.FAILED,
              paid ? null : applied.result().code(),
              applied.ledger()));
    } else if (outcome instanceof AttemptOutcome.Voided) {
      String why = Objects.requireNonNullElse(attempt.obstacle(), Reasons.NOT_INCLUDED);
      end(work, transfer.ended(Sponsored.Status.FAILED, why, null));
    } else if (transfer.status() == Sponsored.Status.SUBMITTED) {
      end(work, transfer.ended(Sponsored.Status.UNKNOWN, Reasons.HISTORY_MISSING, null));
    }
  }

  private static Sponsored end(Work work, Sponsored ended) {
    work.put(SponsoredStore.ROWS, ended);
    work.emit(
        "x402_payment." + Enums.name(ended.status()), ended.toJson(), ended.terms().account());
    work.raise(Sponsored.ENDED);
    return ended;
  }
}
