package dev.sluice.streams;

import dev.sluice.accounts.Account;
import dev.sluice.accounts.AccountStore;
import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Caller;
import dev.sluice.http.Json;
import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import dev.sluice.policy.Guard;
import io.vertx.core.json.JsonObject;
import java.util.Optional;

/** An action by a stream's payer or recipient. */
sealed interface StreamAction {
  /** The account that may perform the action. */
  default String party(Terms terms) {
    return terms.payer();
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
          if (!caller.is(party)) {
            String role = party.equals(stream.terms().payer()) ? "payer" : "recipient";
            throw Refusal.forbidden("only the stream's " + role + " can do this");
          }
          return apply(work, StreamRecorder.emitDueWarnings(work, stream));
        });
  }

  /**
   * Runs the compliance and approval checks for an action that increases what the recipient gets.
   */
  private static void checkControls(Work work, Terms terms) {
    Guard.admit(
        work,
        terms.asset(),
        AccountStore.get(work, terms.payer()),
        AccountStore.get(work, terms.recipient()));
    AccountStore.get(work, terms.payer()).requireApproval(work);
  }

  record Claim(Claims claims, boolean withdraw) implements StreamAction {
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
      return claims.claim(work, stream, withdraw);
    }
  }

  record SetAutoClaim(Optional<AutoClaim> schedule) implements StreamAction {
    @Override
    public String party(Terms terms) {
      return terms.recipient();
    }

    @Override
    public void declare(Needs needs, Stream stream) {
      needs.row(AccountStore.BY_ID, stream.terms().recipient());
    }

    @Override
    public JsonObject apply(Work work, Stream stream) {
      Account recipient = AccountStore.get(work, stream.terms().recipient());
      AutoClaim started = schedule.map(on -> on.start(work, recipient, "withdraw")).orElse(null);
      return StreamRecorder.record(
          work, stream.withAutoClaim(started), "stream.auto_claim_changed");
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
      Stream after = stream.toppedUp(amount, work.ledger().sequence());
      Terms terms = stream.terms();
      checkControls(work, terms);
      work.move("stream.deposit", stream.id(), terms.asset(), terms.payer(), stream.id(), amount);
      return StreamRecorder.record(
          work, after, "stream.topped_up", new Json().put("amount", amount));
    }
  }

  record Pause() implements StreamAction {
    @Override
    public JsonObject apply(Work work, Stream stream) {
      Stream after = stream.paused(work.ledger().sequence());
      work.ledger().requireFresh();
      return StreamRecorder.record(work, after, "stream.paused");
    }
  }

  record Resume() implements StreamAction {
    @Override
    public void declare(Needs needs, Stream stream) {
      Claims.declareParties(needs, stream);
    }

    @Override
    public JsonObject apply(Work work, Stream stream) {
      Stream after = stream.resumed(work.ledger().sequence());
      checkControls(work, stream.terms());
      work.ledger().requireFresh();
      return StreamRecorder.record(work, after, "stream.resumed");
    }
  }

  record ChangeRate(Amount rate) implements StreamAction {
    @Override
    public void declare(Needs needs, Stream stream) {
      Claims.declareParties(needs, stream);
    }

    @Override
    public JsonObject apply(Work work, Stream stream) {
      Stream after = stream.atRate(rate, work.ledger().sequence());
      if (rate.exceeds(stream.accrual().rate())) {
        checkControls(work, stream.terms());
      }
      work.ledger().requireFresh();
      return StreamRecorder.record(work, after, "stream.rate_changed");
    }
  }

  /** Closing is how a payer cancels, so it works while the gateway is paused. */
  record Close(Claims claims) implements StreamAction {
    @Override
    public void declare(Needs needs, Stream stream) {
      // Always load what a withdrawal needs: an earlier command in this commit may enable it.
      claims.declare(needs, stream, true);
      needs.balance(stream.terms().payer(), stream.terms().asset());
    }

    @Override
    public JsonObject apply(Work work, Stream stream) {
      long now = work.ledger().sequence();
      Terms terms = stream.terms();
      Stream after = stream.closed(now);
      Guard.requireNotBlocked(work, AccountStore.get(work, terms.payer()));
      work.ledger().requireFresh();
      Amount accrued = stream.claimableAt(now);
      work.move(
          "stream.claim", stream.id(), terms.asset(), stream.id(), terms.recipient(), accrued);
      work.move(
          "stream.refund",
          stream.id(),
          terms.asset(),
          stream.id(),
          terms.payer(),
          stream.refundableAt(now));
      Optional<String> withdrawal = Optional.empty();
      if (Claims.withdrawsAutomatically(stream) && !accrued.isZero()) {
        withdrawal =
            work.attempt(
                () ->
                    Optional.of(
                        Claims.underScheduleApproval(
                            work, stream, () -> claims.withdraw(work, stream, accrued))),
                rejection -> Optional.empty());
      }
      return StreamRecorder.record(
          work,
          after,
          "stream.closed",
          new Json().put("amount", accrued).put("withdrawal", withdrawal.orElse(null)));
    }
  }
}
