package dev.sluice.streams;

import dev.sluice.accounts.Account;
import dev.sluice.accounts.AccountStore;
import dev.sluice.books.Command;
import dev.sluice.books.MaxFee;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Caller;
import dev.sluice.http.Fields;
import dev.sluice.http.Json;
import dev.sluice.http.Refusal;
import dev.sluice.limits.DestinationStore;
import dev.sluice.money.Amount;
import dev.sluice.payouts.Destination;
import dev.sluice.policy.Guard;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An action by a stream's payer or recipient, or by an admin. */
sealed interface StreamAction {
  /** The account that may perform the action. */
  default String party(Terms terms) {
    return terms.payer();
  }

  /** What the action is when an admin does it in that role, if an admin may. */
  default Optional<StreamAction> forAdmin(Stream stream, boolean isParty) {
    return Optional.empty();
  }

  default void declare(Needs needs, Stream stream) {}

  /** Performs the action and returns the response body. */
  JsonObject apply(Work work, Stream stream);

  /** The action as a command by {@code caller} on the stream {@code id}. */
  default Command<JsonObject> by(Caller caller, String id) {
    return Command.of(
        needs -> needs.row(StreamStore.ROWS, id).ifPresent(stream -> declare(needs, stream)),
        work -> {
          Stream stream =
              work.find(StreamStore.ROWS, id)
                  .filter(found -> found.isVisibleTo(caller))
                  .orElseThrow(() -> Refusal.notFound("stream"));
          String party = party(stream.terms());
          Optional<StreamAction> asAdmin =
              caller.isAdmin() ? forAdmin(stream, caller.is(party)) : Optional.empty();
          if (!caller.is(party) && asAdmin.isEmpty()) {
            String role = party.equals(stream.terms().payer()) ? "payer" : "recipient";
            throw Refusal.forbidden("only the stream's " + role + " can do this");
          }
          return asAdmin.orElse(this).apply(work, StreamRecorder.emitDueWarnings(work, stream));
        });
  }

  /**
   * Runs the compliance and approval checks for an action that increases what the recipient gets.
   */
  private static void checkControls(Work work, Terms terms) {
    admit(work, terms);
    DestinationStore.requireSaved(work, terms.payer(), List.of(terms.recipient()));
    AccountStore.get(work, terms.payer()).requireApproval(work);
  }

  private static void admit(Work work, Terms terms) {
    Guard.admit(
        work,
        terms.asset(),
        AccountStore.get(work, terms.payer()),
        AccountStore.get(work, terms.recipient()));
  }

  record Claim(Claims claims, boolean withdraw, MaxFee maxFee) implements StreamAction {
    @Override
    public String party(Terms terms) {
      return terms.recipient();
    }

    @Override
    public void declare(Needs needs, Stream stream) {
      claims.declare(needs, stream, withdraw);
    }

    @Override
    public JsonObject apply(Work work, Stream stream) {
      return claims.claim(work, stream, withdraw, maxFee);
    }
  }

  record SetAutoClaim(Claims claims, Optional<AutoClaim> schedule) implements StreamAction {
    @Override
    public String party(Terms terms) {
      return terms.recipient();
    }

    @Override
    public void declare(Needs needs, Stream stream) {
      // A tick or a close later in this commit withdraws to the new destination.
      claims.declare(needs, stream, true);
      schedule.ifPresent(on -> claims.declareDestination(needs, stream, on.to()));
    }

    @Override
    public JsonObject apply(Work work, Stream stream) {
      Account recipient = AccountStore.get(work, stream.terms().recipient());
      AutoClaim started = schedule.map(on -> on.start(work, recipient, "withdraw")).orElse(null);
      Stream after = stream.withAutoClaim(started);
      if (started != null && !started.to().equals(Destination.Asked.DEFAULT)) {
        claims.checkDestination(work, stream, started.to());
      }
      return StreamRecorder.record(work, after, "stream.auto_claim_changed");
    }
  }

  record TopUp(Amount amount) implements StreamAction {
    @Override
    public void declare(Needs needs, Stream stream) {
      Claims.declareParties(needs, stream);
      needs.balance(stream.terms().payer(), stream.terms().asset());
    }

    @Override
    public JsonObject apply(Work work, Stream stream) {
      Stream after = stream.toppedUp(amount, stream.terms().pointOf(work.ledger()));
      Terms terms = stream.terms();
      checkControls(work, terms);
      work.fund(
          "stream.deposit", stream.id(), terms.asset(), terms.payer(), terms.recipient(), amount);
      return StreamRecorder.record(
          work, after, "stream.topped_up", new Json().put("amount", amount));
    }
  }

  record Pause(@Nullable Stop stop) implements StreamAction {
    @Override
    public Optional<StreamAction> forAdmin(Stream stream, boolean isParty) {
      return Stop.asAdmin(stop, isParty).map(Pause::new);
    }

    @Override
    public JsonObject apply(Work work, Stream stream) {
      Stream after = stream.paused(stream.terms().pointOf(work.ledger())).withStop(stop);
      work.ledger().requireFresh();
      return StreamRecorder.record(work, after, "stream.paused");
    }
  }

  /**
   * Only an admin lifts an admin's pause. That restores what the payer set, so needs no approval.
   */
  record Resume(boolean byAdmin) implements StreamAction {
    @Override
    public Optional<StreamAction> forAdmin(Stream stream, boolean isParty) {
      return stream.isStoppedByAdmin() ? Optional.of(new Resume(true)) : Optional.empty();
    }

    @Override
    public void declare(Needs needs, Stream stream) {
      Claims.declareParties(needs, stream);
      DestinationStore.declare(needs, stream.terms().payer());
    }

    @Override
    public JsonObject apply(Work work, Stream stream) {
      Stream after = stream.resumed(stream.terms().pointOf(work.ledger()));
      if (byAdmin) {
        admit(work, stream.terms());
      } else if (stream.isStoppedByAdmin()) {
        throw Refusal.forbidden("an admin paused this stream, and only an admin can resume it");
      } else {
        checkControls(work, stream.terms());
      }
      work.ledger().requireFresh();
      return StreamRecorder.record(work, after, "stream.resumed");
    }
  }

  /** Holds exactly one of the two forms of a rate. */
  record ChangeRate(Rate conversion, Optional<QuotedRate> quoted, Optional<Amount> perLedger)
      implements StreamAction {
    static ChangeRate read(Fields body, Rate conversion) {
      Optional<QuotedRate> quoted = QuotedRate.read(body);
      return new ChangeRate(
          conversion,
          quoted,
          quoted.isPresent() ? Optional.empty() : Optional.of(body.amount("rate_per_ledger")));
    }

    @Override
    public void declare(Needs needs, Stream stream) {
      Claims.declareParties(needs, stream);
      DestinationStore.declare(needs, stream.terms().payer());
    }

    @Override
    public JsonObject apply(Work work, Stream stream) {
      long now = stream.terms().pointOf(work.ledger());
      Stream after = stream.atRateOf(accrual(stream.terms().clock(), now), now);
      if (after.accrual().isFasterThan(stream.accrual())) {
        checkControls(work, stream.terms());
      }
      work.ledger().requireFresh();
      return StreamRecorder.record(work, after, "stream.rate_changed");
    }

    private Accrual accrual(Pacing.Clock clock, long now) {
      return switch (clock) {
        case LEDGER ->
            Accrual.byLedger(
                now,
                quoted.map(conversion::perLedger).orElseGet(perLedger::orElseThrow),
                quoted.orElse(null));
        case TIME ->
            Accrual.byTime(
                now,
                quoted.orElseThrow(
                    () ->
                        Refusal.invalid(
                            "rate_per_ledger", "cannot be given for a stream by time; give rate")));
      };
    }
  }

  /** Closing is how a payer cancels, so it works while the gateway is paused. */
  record Close(Claims claims, @Nullable Stop stop) implements StreamAction {
    @Override
    public Optional<StreamAction> forAdmin(Stream stream, boolean isParty) {
      return Stop.asAdmin(stop, isParty).map(why -> new Close(claims, why));
    }

    @Override
    public void declare(Needs needs, Stream stream) {
      // Always load what a withdrawal needs: an earlier command in this commit may enable it.
      claims.declare(needs, stream, true);
      needs.balance(stream.terms().payer(), stream.terms().asset());
    }

    @Override
    public JsonObject apply(Work work, Stream stream) {
      Terms terms = stream.terms();
      long now = terms.pointOf(work.ledger());
      Stream after = stream.closed(now).withStop(stop);
      if (!after.isStoppedByAdmin()) {
        Guard.requireNotBlocked(work, AccountStore.get(work, terms.payer()));
      }
      work.ledger().requireFresh();
      Amount accrued = stream.claimableAt(now);
      if (!accrued.isZero()) {
        Guard.requireNotStopped(work, terms.asset());
      }
      work.move(
          "stream.claim", stream.id(), terms.asset(), stream.id(), terms.recipient(), accrued);
      work.move(
          "stream.refund",
          stream.id(),
          terms.asset(),
          stream.id(),
          terms.payer(),
          stream.refundableAt(now));
      Claims.Sent sent = deliver(work, stream, after, accrued);
      return StreamRecorder.record(
          work, sent.stream(), "stream.closed", Claims.paid(accrued, sent.withdrawal()));
    }

    /** Makes the last automatic withdrawal. If it is rejected, the money stays in the balance. */
    private Claims.Sent deliver(Work work, Stream open, Stream closed, Amount accrued) {
      AutoClaim schedule = open.autoClaim();
      if (schedule == null
          || !schedule.withdraw()
          || (accrued.isZero() && open.undelivered().isZero())) {
        return new Claims.Sent(closed, null);
      }
      return work.attempt(
          () -> {
            // An admin's close does not send a blocked payer's money out of the gateway.
            Guard.requireNotBlocked(work, AccountStore.get(work, open.terms().payer()));
            return Claims.underScheduleApproval(
                work, open, () -> claims.deliver(work, closed, schedule.to(), accrued));
          },
          rejection ->
              new Claims.Sent(
                  closed
                      .deliveryFailed(rejection.code(), accrued, work.ledger().sequence())
                      .atVersionOf(closed),
                  null));
    }
  }
}
