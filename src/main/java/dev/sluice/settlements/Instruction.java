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
 * Where a settlement goes.
 *
 * @param upToBalance whether a balance that is less than the net may do
 */
record Instruction(PayoutMethod method, boolean upToBalance, Metadata metadata) {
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
        body.metadata("metadata"));
  }

  /** Reads what {@link #encode} wrote, which is a request whose agent is an id. */
  static Instruction decode(String stored) {
    return read(
        new Fields(StrictJson.parseStored(stored), ""), body -> body.required("agent", Party::of));
  }

  Instruction with(PayoutMethod other) {
    return new Instruction(other, upToBalance, metadata);
  }

  /** The stored form of a fixed method, which lacks the beneficiary. */
  String encode() {
    Json json = new Json().put("up_to_balance", upToBalance).put("metadata", metadata);
    if (method instanceof PayoutMethod.ThroughAgent local) {
      json.put("expires_in_seconds", local.expiresInSeconds());
    }
    return method.addTo(json).done().encode();
  }

  /** The other method's fields are null. */
  Json addTo(Json json) {
    WALLET_FIELDS.forEach(field -> json.put(field, null));
    json.put("agent", null).put("currency", null).put("country", null).put("rate", null);
    return method.addTo(json).put("metadata", metadata);
  }
}
