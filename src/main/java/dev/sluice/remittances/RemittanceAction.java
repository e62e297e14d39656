package dev.sluice.remittances;

import dev.sluice.books.Needs;
import dev.sluice.http.Refusal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a party or an operator can do to a remittance. */
interface RemittanceAction {
  /** Declares the rows that it needs besides the remittance. */
  default void declare(Needs needs, Remittances remittances, Remittance remittance) {}

  /** Whether it is an operator's decision, which a party to the remittance may not take. */
  default boolean isDecision() {
    return false;
  }

  /**
   * Returns the updated remittance. The caller has already applied any deadline that has passed.
   */
  Remittance apply(ActionContext context, Remittance remittance);

  /** The agent starts the payout, after which the sender cannot cancel. */
  record Start() implements RemittanceAction {
    @Override
    public void declare(Needs needs, Remittances remittances, Remittance remittance) {
      PayoutCheck.declare(needs, remittance);
    }

    @Override
    public Remittance apply(ActionContext context, Remittance remittance) {
      context.requireCaller(remittance.terms().agent(), "agent", "start");
      ActionContext.requireStatus(remittance, "started", Remittance.Status.PENDING);
      PayoutCheck.checkAgent(context.work(), remittance);
      return context.applyStep(remittance, Step.Kind.PROCESSING, null);
    }
  }

  /**
   * The agent confirms the payout. A wrong pickup code is recorded as a step, to count attempts.
   */
  record Confirm(Optional<String> proof, @Nullable String bankReference)
      implements RemittanceAction {
    @Override
    public void declare(Needs needs, Remittances remittances, Remittance remittance) {
      PayoutCheck.declare(needs, remittance);
      remittances.declarePayout(needs, remittance);
    }

    @Override
    public Remittance apply(ActionContext context, Remittance remittance) {
      context.requireCaller(remittance.terms().agent(), "agent", "confirm");
      ActionContext.requireStatus(
          remittance, "confirmed", Remittance.Status.PENDING, Remittance.Status.PROCESSING);
      ActionContext.requireUndisputed(remittance);
      PayoutCheck.checkAgent(context.work(), remittance);
      Commitment commitment = new PickupCodes(remittance).current();
      if (commitment != null && !commitment.matches(proof.orElseThrow(Confirm::missingProof))) {
        return context.rejectProof(remittance);
      }
      Remittance processing =
          remittance.status() == Remittance.Status.PENDING
              ? context.applyStep(remittance, Step.Kind.PROCESSING, null)
              : remittance;
      return context.applyStep(processing, Step.Kind.COMPLETED, bankReference);
    }

    @Override
    public String toString() {
      return "Confirm";
    }

    private static Refusal missingProof() {
      return Refusal.rule("missing_proof", "proof is required: ask the beneficiary for the code");
    }
  }

  /** The agent could not pay. Like every refund of a remittance, it skips the compliance checks. */
  record Fail(@Nullable String reason) implements RemittanceAction {
    @Override
    public void declare(Needs needs, Remittances remittances, Remittance remittance) {
      remittances.declareRefund(needs, remittance);
    }

    @Override
    public Remittance apply(ActionContext context, Remittance remittance) {
      context.requireCaller(remittance.terms().agent(), "agent", "fail");
      ActionContext.requireStatus(remittance, "failed", Remittance.Status.PROCESSING);
      ActionContext.requireUndisputed(remittance);
      return context.applyStep(remittance, Step.Kind.FAILED, reason);
    }
  }

  /** The agent turns down a remittance that it has not started. A removed agent can too. */
  record Decline(@Nullable String reason) implements RemittanceAction {
    @Override
    public void declare(Needs needs, Remittances remittances, Remittance remittance) {
      remittances.declareRefund(needs, remittance);
    }

    @Override
    public Remittance apply(ActionContext context, Remittance remittance) {
      context.requireCaller(remittance.terms().agent(), "agent", "decline");
      ActionContext.requireStatus(remittance, "declined", Remittance.Status.PENDING);
      Remittance declined = context.applyStep(remittance, Step.Kind.DECLINED, reason);
      return context.applyStep(declined, Step.Kind.CANCELLED, reason);
    }
  }

  /**
   * The sender cancels before the agent has started. So can an operator, if the agent was removed.
   */
  record Cancel(@Nullable String reason) implements RemittanceAction {
    @Override
    public void declare(Needs needs, Remittances remittances, Remittance remittance) {
      Partner.Kind.AGENT.declare(needs, remittance.terms().agent());
      remittances.declareRefund(needs, remittance);
    }

    @Override
    public Remittance apply(ActionContext context, Remittance remittance) {
      Terms terms = remittance.terms();
      boolean operatorMay =
          context.caller().isStaff()
              && !Partner.Kind.AGENT.isRegistered(context.work(), terms.agent());
      if (!operatorMay && !context.caller().is(terms.sender())) {
        throw Refusal.forbidden(
            "only the sender can cancel a remittance, or an operator once its agent is removed");
      }
      ActionContext.requireStatus(remittance, "cancelled", Remittance.Status.PENDING);
      return context.applyStep(remittance, Step.Kind.CANCELLED, reason);
    }
  }

  /**
   * Freezes the remittance. Anyone who can see it may do so, since an operator has to when neither
   * party responds.
   */
  record Dispute(String reason) implements RemittanceAction {
    @Override
    public Remittance apply(ActionContext context, Remittance remittance) {
      if (remittance.status() == Remittance.Status.COMPLETED) {
        throw Refusal.invalidStatus(
            "a completed remittance cannot be disputed, but its sender can file a complaint");
      }
      ActionContext.requireStatus(remittance, "disputed", Remittance.Status.PROCESSING);
      ActionContext.requireUndisputed(remittance);
      return context.applyStep(remittance, Step.Kind.DISPUTED, reason);
    }
  }

  /** The party in whose favour a dispute ends. */
  enum Side {
    SENDER,
    AGENT
  }

  /** An operator ends a disputed or overdue remittance. No pickup code is needed. */
  record Resolve(Side winner, @Nullable String reason) implements RemittanceAction {
    @Override
    public boolean isDecision() {
      return true;
    }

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
    public Remittance apply(ActionContext context, Remittance remittance) {
      ActionContext.requireStatus(remittance, "resolved", Remittance.Status.PROCESSING);
      if (!remittance.needsReview()) {
        throw Refusal.invalidStatus("a remittance can be resolved only once disputed or overdue");
      }
      return context.award(remittance, Step.Kind.RESOLVED, winner, reason);
    }
  }
}
