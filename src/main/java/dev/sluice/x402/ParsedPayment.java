package dev.sluice.x402;

import dev.sluice.stellar.AuthorizedCall;
import dev.sluice.stellar.ContractValue;
import io.vertx.core.json.JsonObject;
import java.util.List;

/**
 * A payment that has passed every check that needs no node.
 *
 * @param nonce the nonce of the payer's authorization
 */
record ParsedPayment(Requirements requirements, AuthorizedCall call, String payer, long nonce) {
  /** Throws {@link Invalid} at the first rule of the scheme that the payload breaks. */
  static ParsedPayment check(
      JsonObject payload, Requirements requirements, FacilitatorAccounts facilitatorAccounts) {
    AuthorizedCall call = decode(transaction(payload, requirements, facilitatorAccounts.network()));
    if (call.sources().stream().anyMatch(source -> facilitatorAccounts.includes(source.text()))) {
      throw Invalid.payload(
          "unsafe_tx_or_op_source", "the facilitator's accounts cannot be the source");
    }
    String payer = payer(call.invocation(), requirements);
    try {
      if (facilitatorAccounts.includes(payer)) {
        throw Invalid.payload("facilitator_is_payer", "the facilitator's accounts cannot pay");
      }
      checkTerms(call.invocation().arguments(), requirements);
      return new ParsedPayment(
          requirements, call, payer, payerAuthorization(call, payer, facilitatorAccounts).nonce());
    } catch (Invalid invalid) {
      throw invalid.by(payer);
    }
  }

  private static String transaction(JsonObject payload, Requirements requirements, String network) {
    if (!Integer.valueOf(Requirements.VERSION).equals(payload.getValue("x402Version"))) {
      throw new Invalid("invalid_x402_version", "x402Version must be 2");
    }
    if (!(payload.getValue("accepted") instanceof JsonObject accepted)) {
      throw new Invalid("invalid_payload", "accepted must be the requirements that were chosen");
    }
    if (!Requirements.SCHEME.equals(accepted.getValue("scheme"))) {
      throw new Invalid("unsupported_scheme", "accepted.scheme must be \"exact\"");
    }
    if (!requirements.network().equals(accepted.getValue("network"))) {
      throw new Invalid("network_mismatch", "accepted.network must be that of the requirements");
    }
    if (!requirements.network().equals(network)) {
      throw new Invalid("invalid_network", "this facilitator serves " + network + " only");
    }
    if (payload.getValue("payload") instanceof JsonObject inner
        && inner.getValue("transaction") instanceof String transaction) {
      return transaction;
    }
    throw Invalid.payload("malformed", "payload.transaction must be a transaction in base64");
  }

  private static AuthorizedCall decode(String transaction) {
    try {
      return AuthorizedCall.decode(transaction);
    } catch (AuthorizedCall.Flawed flawed) {
      String code =
          switch (flawed.flaw()) {
            case UNREADABLE -> "malformed";
            case NOT_ONE_CALL -> "wrong_operation";
            case OTHER_CREDENTIALS -> "unsupported_credential_type";
            case FURTHER_CALLS -> "has_subinvocations";
          };
      throw Invalid.payload(code, String.valueOf(flawed.getMessage()));
    }
  }

  private static String payer(AuthorizedCall.Invocation invocation, Requirements requirements) {
    if (!invocation.contract().equals(requirements.asset())) {
      throw Invalid.payload("wrong_asset", "the call must be to " + requirements.asset());
    }
    if (!invocation.function().equals("transfer") || invocation.arguments().size() != 3) {
      throw Invalid.payload("wrong_function_name", "the call must be transfer(from, to, amount)");
    }
    return invocation
        .arguments()
        .get(0)
        .asAddress()
        .orElseThrow(() -> Invalid.payload("malformed", "the first argument must be an address"));
  }

  private static void checkTerms(List<ContractValue> arguments, Requirements requirements) {
    if (!arguments.get(1).equals(ContractValue.address(requirements.payTo()))) {
      throw Invalid.payload("wrong_recipient", "the transfer must be to " + requirements.payTo());
    }
    if (!arguments.get(2).equals(ContractValue.i128(requirements.amount()))) {
      throw Invalid.payload("wrong_amount", "the amount must be the i128 " + requirements.amount());
    }
  }

  /** The payer's authorization. Others are those of signers to whom a contract wallet delegates. */
  private static AuthorizedCall.Authorization payerAuthorization(
      AuthorizedCall call, String payer, FacilitatorAccounts facilitatorAccounts) {
    List<AuthorizedCall.Authorization> all = call.authorizations();
    if (all.isEmpty()) {
      throw Invalid.payload("no_auth_entries", "the call must carry the payer's authorization");
    }
    if (all.stream().anyMatch(entry -> facilitatorAccounts.includes(entry.address()))) {
      throw Invalid.payload("facilitator_in_auth", "the facilitator's accounts cannot authorize");
    }
    List<AuthorizedCall.Authorization> own =
        all.stream().filter(entry -> entry.address().equals(payer)).toList();
    if (own.isEmpty() || own.get(0).signature().isBlank()) {
      throw Invalid.payload("missing_payer_signature", "the payer must sign its authorization");
    }
    if (all.stream().anyMatch(entry -> entry.signature().isBlank())) {
      throw Invalid.payload("unexpected_pending_signatures", "every authorization must be signed");
    }
    // The network ignores an entry that it does not need, so an extra one could change the
    // replay key.
    if (own.size() > 1 || !own.get(0).invocation().equals(call.invocation())) {
      throw Invalid.payload(
          "wrong_authorization", "the payer must have one authorization, for this very transfer");
    }
    return own.get(0);
  }
}
