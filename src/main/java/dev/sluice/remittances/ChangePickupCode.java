package dev.sluice.remittances;

import dev.sluice.http.Refusal;

/**
 * The sender unlocks a remittance with a new pickup code. Only a locked one takes a new code, so a
 * code that the agent could still confirm with is never withdrawn. The status does not change, so
 * the sender gains no way to cancel.
 */
record ChangePickupCode(Commitment commitment) implements RemittanceAction {
  @Override
  public Remittance apply(ActionContext context, Remittance remittance) {
    context.requireCaller(remittance.terms().sender(), "sender", "set a new code for");
    ActionContext.requireStatus(
        remittance, "given a new code", Remittance.Status.PENDING, Remittance.Status.PROCESSING);
    ActionContext.requireUndisputed(remittance);
    if (!remittance.isLocked()) {
      throw Refusal.invalidStatus(
          "a remittance can be given a new code only once wrong codes have locked it");
    }
    if (remittance.newCommitments().size() >= PickupCodes.MAX_NEW_CODES) {
      throw Refusal.rule(
          "too_many_pickup_codes",
          "this remittance has had " + PickupCodes.MAX_NEW_CODES + " new codes, which is the most");
    }
    if (new PickupCodes(remittance).all().contains(commitment)) {
      throw Refusal.rule(
          "pickup_code_reused", "proof_commitment is that of a code whose tries are used up");
    }
    return context.applyStep(
        remittance.withNewCommitment(commitment), Step.Kind.CODE_CHANGED, null);
  }
}
