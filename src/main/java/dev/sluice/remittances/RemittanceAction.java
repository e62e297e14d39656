package dev.sluice.remittances;

import dev.sluice.books.Needs;
import dev.sluice.http.Refusal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a party or an operator can do to a remittance. */
sealed interface RemittanceAction {
  void declare(Needs needs, Remittances remittances, Remittance remittance);

  /** The remittance afterwards. Any deadline has been applied first. */
  Remittance apply(ActionContext turn, Remittance remittance);

  /** The agent takes it up, after which the sender can no longer cancel. */
  record Start() implements RemittanceAction {
    @Override
    public void declare(Needs needs, Remittances remittances, Remittance remittance) {
      PayoutCheck.declare(needs, remittance);
    }

    @Override
    public Remittance apply(ActionContext turn, Remittance remittance) {
      turn.requireCaller(remittance.terms().agent(), "agent", "start");
      ActionContext.requireStatus(remittance, "started", Remittance.Status.PENDING);
      PayoutCheck.admitAgent(turn.work(), remittance);
      return turn.take(remittance, Step.Kind.PROCESSING, null);
    }
  }

  /** The agent has paid the beneficiary. A wrong proof is a step too, so that it is counted. */
  record Confirm(Optional<String> proof, @Nullable String bankReference)
      implements RemittanceAction {
    @Override
    public void declare(Needs needs, Remittances remittances, Remittance remittance) {
      PayoutCheck.declare(needs, remittance);
      remittances.declarePayout(needs, remittance);
    }

    @Override
    public Remittance apply(ActionContext turn, Remittance remittance) {
      turn.requireCaller(remittance.terms().agent(), "agent", "confirm");
      ActionContext.requireStatus(
          remittance, "confirmed", Remittance.Status.PENDING, Remittance.Status.PROCESSING);
      ActionContext.requireUndisputed(remittance);
      PayoutCheck.admitAgent(turn.work(), remittance);
      Commitment commitment = remittance.terms().commitment();
      if (commitment != null && !commitment.isOpenedBy(proof.orElseThrow(Confirm::missingProof))) {
        return turn.take(remittance, Step.Kind.PROOF_REJECTED, null);
      }
      Remittance processing =
          remittance.status() == Remittance.Status.PENDING
              ? turn.take(remittance, Step.Kind.PROCESSING, null)
              : remittance;
      return turn.take(processing, Step.Kind.COMPLETED, bankReference);
    }

    @Override
    public String toString() {
      return "Confirm";
    }

    private static Refusal missingProof() {
      return Refusal.rule("missing_proof", "proof is required: ask the beneficiary for the code");
    }
  }

  /** The agent could not pay. Like every refund, it passes no guard. */
  record Fail(@Nullable String reason) implements RemittanceAction {
    @Override
    public void declare(Needs needs, Remittances remittances, Remittance remittance) {
      remittances.declareRefund(needs, remittance);
    }

    @Override
    public Remittance apply(ActionContext turn, Remittance remittance) {
      turn.requireCaller(remittance.terms().agent(), "agent", "fail");
      ActionContext.requireStatus(remittance, "failed", Remittance.Status.PROCESSING);
      ActionContext.requireUndisputed(remittance);
      return turn.take(remittance, Step.Kind.FAILED, reason);
    }
  }

  /** The sender takes it back before the agent has started. */
  record Cancel(@Nullable String reason) implements RemittanceAction {
    @Override
    public void declare(Needs needs, Remittances remittances, Remittance remittance) {
      remittances.declareRefund(needs, remittance);
    }

    @Override
    public Remittance apply(ActionContext turn, Remittance remittance) {
      turn.requireCaller(remittance.terms().sender(), "sender", "cancel");
      ActionContext.requireStatus(remittance, "cancelled", Remittance.Status.PENDING);
      return turn.take(remittance, Step.Kind.CANCELLED, reason);
    }
  }

  /** Freezes it. Whoever can see it may: an operator must when both parties have gone quiet. */
  record Dispute(String reason) implements RemittanceAction {
    @Override
    public void declare(Needs needs, Remittances remittances, Remittance remittance) {
      // No money moves, so the remittance is all that it needs.
    }

    @Override
    public Remittance apply(ActionContext turn, Remittance remittance) {
      ActionContext.requireStatus(remittance, "disputed", Remittance.Status.PROCESSING);
      ActionContext.requireUndisputed(remittance);
      return turn.take(remittance, Step.Kind.DISPUTED, reason);
    }
  }

  /** Whom an operator decides for. */
  enum Side {
    SENDER,
    AGENT
  }

  /** An operator ends one that is disputed or overdue. The decision stands in for the proof. */
  record Resolve(Side winner, @Nullable String reason) implements RemittanceAction {
    @Override
    public void declare(Needs needs, Remittances remittances, Remittance remittance) {
      if (winner == Side.AGENT) {
        PayoutCheck.declare(needs, remittance);
        remittances.declarePayout(needs, remittance);
      } else {
        remittances.declareRefund(needs, remittance);
      }
    }

    @Override
    public Remittance apply(ActionContext turn, Remittance remittance) {
      Terms terms = remittance.terms();
      if (turn.caller().is(terms.sender()) || turn.caller().is(terms.agent())) {
        throw Refusal.forbidden("you are a party to this remittance; another operator must decide");
      }
      ActionContext.requireStatus(remittance, "resolved", Remittance.Status.PROCESSING);
      if (!remittance.needsReview()) {
        throw Refusal.invalidStatus("a remittance can be resolved only once disputed or overdue");
      }
      if (winner == Side.AGENT) {
        PayoutCheck.admitParties(turn.work(), remittance);
      }
      Remittance resolved = turn.take(remittance, Step.Kind.RESOLVED, reason);
      return turn.take(
          resolved, winner == Side.AGENT ? Step.Kind.COMPLETED : Step.Kind.FAILED, reason);
    }
  }
}
