package dev.sluice.remittances;

import dev.sluice.config.MasterKey;
import dev.sluice.http.Caller;
import dev.sluice.http.Json;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import org.jspecify.annotations.Nullable;

/**
 * Renders a remittance for a response, with its history and the secrets that the caller may see.
 */
record RemittanceView(MasterKey sealing) {
  /**
   * The caller is a party, an operator or an admin. Only the sender sees the pickup code hash,
   * because operators and admins can be agents too.
   */
  JsonObject of(Remittance remittance, Caller caller) {
    Terms terms = remittance.terms();
    Commitment commitment =
        caller.is(terms.sender()) ? new PickupCodes(remittance).current() : null;
    Buffer sealed = terms.sealedBeneficiary();
    JsonObject json = remittance.toJson();
    if (commitment != null) {
      json.put("proof_commitment", commitment.hex());
    }
    json.put("dispute_reason", disputeReason(remittance));
    return json.put(
            "beneficiary",
            sealed == null
                ? null
                : Beneficiary.open(sealing, sealed, remittance.id()).details().toJson())
        .put("history", new JsonArray(remittance.escrowSteps().stream().map(Step::toJson).toList()))
        .put(
            "complaints",
            new JsonArray(Complaint.of(remittance).stream().map(Complaint::toJson).toList()))
        .mergeIn(new Json().put("complain_before", Complaint.deadline(remittance)).done());
  }

  private static @Nullable String disputeReason(Remittance remittance) {
    for (Step step : remittance.history()) {
      if (step.kind() == Step.Kind.DISPUTED) {
        return step.reason();
      }
    }
    return null;
  }
}
