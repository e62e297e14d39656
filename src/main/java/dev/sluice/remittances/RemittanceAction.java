package dev.sluice.remittances;

import dev.sluice.accounts.AccountStore;
import dev.sluice.accounts.Identities;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Caller;
import dev.sluice.http.Refusal;
import dev.sluice.policy.ConflictOfInterest;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a party or an operator can do to a remittance. */
sealed interface RemittanceAction {
  void declare(Needs needs, Remittances remittances, Remittance remittance);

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
      Commitment commitment = remittance.terms().commitment();
      if (commitment != null && !commitment.matches(proof.orElseThrow(Confirm::missingProof))) {
        return context.applyStep(remittance, Step.Kind.PROOF_REJECTED, null);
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

  /** The sender cancels before the agent has started. */
  record Cancel(@Nullable String reason) implements RemittanceAction {
    @Override
    public void declare(Needs needs, Remittances remittances, Remittance remittance) {
      remittances.declareRefund(needs, remittance);
    }

    @Override
    public Remittance apply(ActionContext context, Remittance remittance) {
      context.requireCaller(remittance.terms().sender(), "sender", "cancel");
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
    public void declare(Needs needs, Remittances remittances, Remittance remittance) {
      // No money moves, so the remittance is all that it needs.
    }

    @Override
    public Remittance apply(ActionContext context, Remittance remittance) {
      ActionContext.requireStatus(remittance, "disputed", Remittance.Status.PROCESSING);
      ActionContext.requireUndisputed(remittance);
      return context.applyStep(remittance, Step.Kind.DISPUTED, reason);
    }
  }

  /** The party in whose favour an operator resolves a remittance. */
  enum Side {
    SENDER,
    AGENT
  }

  /** An operator ends a disputed or overdue remittance. No pickup code is needed. */
  record Resolve(Side winner, @Nullable String reason) implements RemittanceAction {
    @Override
    public void declare(Needs needs, Remittances remittances, Remittance remittance) {
      Terms terms = remittance.terms();
      needs.row(AccountStore.BY_ID, terms.sender());
      needs.row(AccountStore.BY_ID, terms.agent());
      Optional.ofNullable(terms.quote().integrator())
          .ifPresent(id -> needs.row(AccountStore.BY_ID, id));
      if (winner == Side.AGENT) {
        PayoutCheck.declare(needs, remittance);
        remittances.declarePayout(needs, remittance);
      } else {
        remittances.declareRefund(needs, remittance);
      }
    }

    @Override
    public Remittance apply(ActionContext context, Remittance remittance) {
      requireImpartial(context.work(), context.caller(), remittance.terms());
      ActionContext.requireStatus(remittance, "resolved", Remittance.Status.PROCESSING);
      if (!remittance.needsReview()) {
        throw Refusal.invalidStatus("a remittance can be resolved only once disputed or overdue");
      }
      if (winner == Side.AGENT) {
        PayoutCheck.checkParties(context.work(), remittance);
      }
      Remittance resolved = context.applyStep(remittance, Step.Kind.RESOLVED, reason);
      return context.applyStep(
          resolved, winner == Side.AGENT ? Step.Kind.COMPLETED : Step.Kind.FAILED, reason);
    }

    /**
     * Not even an admin may decide as the sender or the agent. An integrator has only its fee at
     * stake.
     */
    private static void requireImpartial(Work work, Caller caller, Terms terms) {
      if (ConflictOfInterest.isParty(
          work,
          caller,
          List.of(Identities.of(work, terms.sender()), Identities.of(work, terms.agent())))) {
        throw Refusal.forbidden("you are a party to this remittance; another operator must decide");
      }
      String integrator = terms.quote().integrator();
      if (integrator != null) {
        ConflictOfInterest.requireNone(work, caller, List.of(Identities.of(work, integrator)));
      }
    }
  }
}
