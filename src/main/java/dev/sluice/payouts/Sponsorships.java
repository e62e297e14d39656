package dev.sluice.payouts;

import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.database.Enums;
import dev.sluice.http.Refusal;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;

/** The rules by which a {@link Sponsored} transfer changes in the books. */
public final class Sponsorships {
  private static final String NO_CHANNEL = "no_channel_free";
  private static final String ABANDONED = "abandoned";

  private Sponsorships() {}

  /** Asks for what {@link #reserve} needs. */
  public static void declare(Needs needs, Sponsored.Terms terms) {
    needs.row(HoldStore.CURRENT);
    needs.row(SponsoredStore.BY_REPLAY_KEY, terms.replayKey());
  }

  /**
   * Takes the authorization for good, or gives nothing if it is taken. Two replicas that both find
   * it free collide on a unique index, and the loser runs again.
   */
  public static Optional<Sponsored> reserve(Work work, Sponsored.Terms terms, Duration patience) {
    if (work.find(SponsoredStore.BY_REPLAY_KEY, terms.replayKey()).isPresent()) {
      return Optional.empty();
    }
    if (work.get(HoldStore.CURRENT).isOn()) {
      throw Refusal.unavailable(
          "payouts_held", "the gateway signs nothing until an operator has reviewed a restore");
    }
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

  /** Hands a reserved transfer to the payout workers, who have {@code patience} to take it. */
  public static Sponsored queue(
      Work work, Sponsored reserved, Sponsored.Cargo cargo, Duration patience) {
    if (reserved.status() != Sponsored.Status.RESERVED) {
      return reserved;
    }
    Sponsored queued = reserved.queued(cargo, work.now().plus(patience));
    work.put(SponsoredStore.ROWS, queued);
    work.raise(Payouts.QUEUED);
    return queued;
  }

  /** Fails it, unless it has been signed: then only the network can end it. */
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

  /** A command on one transfer that exists. */
  public static Command<Sponsored> on(String id, BiFunction<Work, Sponsored, Sponsored> rule) {
    return Command.of(
        needs -> needs.row(SponsoredStore.ROWS, id),
        work -> rule.apply(work, work.find(SponsoredStore.ROWS, id).orElseThrow()));
  }

  /** There is no second try: the payer is waiting, and the authorization is about to expire. */
  static void conclude(Work work, String id, Attempt attempt, AttemptOutcome verdict) {
    Sponsored transfer = work.find(SponsoredStore.ROWS, id).orElseThrow();
    if (verdict instanceof AttemptOutcome.Applied applied) {
      boolean paid = applied.result().succeeded();
      end(
          work,
          transfer.ended(
              paid ? Sponsored.Status.SETTLED : Sponsored.Status.FAILED,
              paid ? null : applied.result().code(),
              applied.ledger()));
    } else if (verdict instanceof AttemptOutcome.Lapsed) {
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
