package dev.sluice.settlements;

import dev.sluice.accounts.Party;
import dev.sluice.http.Fields;
import dev.sluice.http.Json;
import dev.sluice.http.Metadata;
import dev.sluice.http.StrictJson;
import dev.sluice.payouts.Destination;
import java.util.List;
import java.util.function.Function;

/**
 * How and where a settlement is paid.
 *
 * @param upToBalance whether to pay the whole balance if it is less than the net amount
 */
record Instruction(PayoutMethod method, boolean upToBalance, Coverage coverage, Metadata metadata) {
  private static final List<String> WALLET_FIELDS = List.of("destination", "memo", "memo_type");
  private static final List<String> AGENT_FIELDS =
      List.of("currency", "country", "rate", "beneficiary", "expires_in_seconds");

  static Instruction read(Fields body, Function<Fields, Party> agent) {
    boolean local = body.has("agent");
    for (String field : local ? WALLET_FIELDS : AGENT_FIELDS) {
      if (body.has(field)) {
        throw body.invalid(field, local ? "cannot be given with agent" : "needs agent");
      }
    }
    return new Instruction(
        local
            ? PayoutMethod.ThroughAgent.read(body, agent.apply(body))
            : new PayoutMethod.ToWallet(Destination.Asked.read(body)),
        body.flag("up_to_balance").orElse(false),
        Coverage.read(body),
        body.metadata("metadata"));
  }

  /** Parses the output of {@link #encode}, which has the form of a request with the agent's id. */
  static Instruction decode(String stored) {
    return read(
        new Fields(StrictJson.parseStored(stored), ""), body -> body.required("agent", Party::of));
  }

  Instruction with(PayoutMethod other) {
    return new Instruction(other, upToBalance, coverage, metadata);
  }

  /** The stored form, which leaves out the beneficiary. The method must have been resolved. */
  String encode() {
    Json json = new Json().put("up_to_balance", upToBalance).put("metadata", metadata);
    if (method instanceof PayoutMethod.ThroughAgent local) {
      json.put("expires_in_seconds", local.expiresInSeconds());
    }
    if (!coverage.equals(Coverage.ALL_PAYMENTS)) {
      coverage.addTo(json);
    }
    return method.addTo(json).done().encode();
  }

  /** Adds the API's fields. Those of the other payout method are null. */
  Json addTo(Json json) {
    WALLET_FIELDS.forEach(field -> json.put(field, null));
    json.put("agent", null).put("currency", null).put("country", null).put("rate", null);
    return method.addTo(json).put("metadata", metadata);
  }
}
