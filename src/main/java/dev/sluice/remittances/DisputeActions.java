package dev.sluice.remittances;

import dev.sluice.books.Needs;
import dev.sluice.http.Refusal;
import org.jspecify.annotations.Nullable;

/** What the sender and the agent can do while an operator has yet to decide. */
final class DisputeActions {
  private DisputeActions() {}

  /** The agent shows that it holds the pickup code. It is evidence only, and moves no money. */
  record PresentProof(String proof) implements RemittanceAction {
    @Override
    public Remittance apply(ActionContext context, Remittance remittance) {
      context.requireCaller(remittance.terms().agent(), "agent", "present the code of");
      requireDisputed(remittance, "the code can be presented");
      PickupCodes codes = new PickupCodes(remittance);
      Commitment current = codes.current();
      if (current == null) {
        throw Refusal.rule("no_pickup_code", "this remittance has no pickup code");
      }
      if (remittance.count(Step.Kind.PROOF_ACCEPTED) > 0) {
        throw Refusal.invalidStatus("the right code has been presented already");
      }
      codes.requireTriesLeft();
      return current.matches(proof)
          ? context.applyStep(remittance, Step.Kind.PROOF_ACCEPTED, null)
          : context.rejectProof(remittance);
    }

    @Override
    public String toString() {
      return "PresentProof";
    }
  }

  /** A party gives its side. Each has its own allowance, so neither can silence the other. */
  record AddStatement(String text) implements RemittanceAction {
    static final int MAX_FOR_EACH_PARTY = 10;

    @Override
    public Remittance apply(ActionContext context, Remittance remittance) {
      context.requireParty(remittance, "add a statement to");
      if (!remittance.needsReview() && !remittance.hasOpenComplaint()) {
        throw Refusal.invalidStatus(
            "a statement can be added only while a remittance is disputed or overdue, or has an"
                + " open complaint");
      }
      long made =
          remittance.history().stream()
              .filter(step -> step.kind() == Step.Kind.STATEMENT_ADDED)
              .filter(step -> context.caller().account().equals(step.actor()))
              .count();
      if (made >= MAX_FOR_EACH_PARTY) {
        throw Refusal.rule(
            "too_many_statements",
            "each party can add " + MAX_FOR_EACH_PARTY + " statements to a remittance");
      }
      return context.applyStep(remittance, Step.Kind.STATEMENT_ADDED, text);
    }
  }

  /** A party ends the dispute in the other's favour, under the same controls as a decision. */
  record Concede(@Nullable String reason) implements RemittanceAction {
    @Override
    public void declare(Needs needs, Remittances remittances, Remittance remittance) {
      PayoutCheck.declare(needs, remittance);
      remittances.declarePayout(needs, remittance);
      remittances.declareRefund(needs, remittance);
    }

    @Override
    public Remittance apply(ActionContext context, Remittance remittance) {
      context.requireParty(remittance, "concede");
      requireDisputed(remittance, "a party can concede");
      Side winner = context.caller().is(remittance.terms().sender()) ? Side.AGENT : Side.SENDER;
      return context.award(remittance, Step.Kind.CONCEDED, winner, reason);
    }
  }

  private static void requireDisputed(Remittance remittance, String allowed) {
    if (remittance.status() != Remittance.Status.PROCESSING || !remittance.isDisputed()) {
      throw Refusal.invalidStatus(allowed + " only while a remittance is disputed");
    }
  }
}
