package dev.sluice.mainnet;

import dev.sluice.stellar.Network;
import dev.sluice.testing.FaultyNode;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Serves the recorded events by stellar-rpc's rules. It shares no code with the sandbox. */
final class ReplayNode implements UnaryOperator<String> {
  private final List<JsonObject> events = Recording.lines("events.jsonl.gz");
  private volatile long latest = Recording.FIRST_LEDGER - 1;

  /** Lets the ledgers up to this one be seen. */
  void reveal(long ledger) {
    latest = ledger;
  }

  @Override
  public String apply(String body) {
    JsonObject request = new JsonObject(body);
    JsonObject answer =
        switch (request.getString("method")) {
          case "getNetwork" ->
              FaultyNode.result(JsonObject.of("passphrase", Network.PUBLIC.passphrase()));
          case "getHealth" ->
              FaultyNode.result(
                  JsonObject.of(
                      "status",
                      "healthy",
                      "oldestLedger",
                      Recording.FIRST_LEDGER,
                      "latestLedger",
                      latest));
          case "getEvents" -> events(request.getJsonObject("params"), latest);
          default -> FaultyNode.error(-32601, "method not found");
        };
    return answer.encode();
  }

  private JsonObject events(JsonObject parameters, long tip) {
    JsonObject pagination = parameters.getJsonObject("pagination");
    String cursor = pagination.getString("cursor");
    if ((cursor == null) != parameters.containsKey("startLedger")
        || (cursor != null && parameters.containsKey("endLedger"))
        || !"json".equals(parameters.getString("xdrFormat"))) {
      return FaultyNode.error(-32602, "give a cursor or a start ledger, and ask for JSON");
    }
    long start =
        cursor == null
            ? parameters.getLong("startLedger")
            : Long.parseLong(cursor.substring(0, 19)) >>> 32;
    if (start < Recording.FIRST_LEDGER || start > tip) {
      return FaultyNode.error(
          -32600,
          "startLedger must be within the ledger range: " + Recording.FIRST_LEDGER + " - " + tip);
    }
    long last = Math.min(tip, parameters.getLong("endLedger", Long.MAX_VALUE) - 1);
    int limit = pagination.getInteger("limit");
    List<JsonObject> page =
        events.stream()
            .filter(event -> event.getLong("ledger") >= start && event.getLong("ledger") <= last)
            .filter(event -> cursor == null || event.getString("id").compareTo(cursor) > 0)
            .filter(
                event ->
                    parameters.getJsonArray("filters").stream()
                        .anyMatch(filter -> matches((JsonObject) filter, event)))
            .limit(limit)
            .map(ReplayNode::asJsonOnly)
            .toList();
    String next =
        page.size() == limit
            ? page.get(limit - 1).getString("id")
            : String.format("%019d-4294967295", ((last + 1) << 32) - 1);
    String closedAt =
        events.stream()
            .filter(event -> event.getLong("ledger") == tip)
            .findAny()
            .orElseThrow()
            .getString("ledgerClosedAt");
    return FaultyNode.result(
        JsonObject.of(
            "events",
            new JsonArray(page),
            "cursor",
            next,
            "latestLedger",
            tip,
            "oldestLedger",
            Recording.FIRST_LEDGER,
            "latestLedgerCloseTime",
            Long.toString(Instant.parse(closedAt).getEpochSecond())));
  }

  private static JsonObject asJsonOnly(JsonObject event) {
    JsonObject copy = event.copy();
    copy.remove("topic");
    copy.remove("value");
    return copy;
  }

  private static boolean matches(JsonObject filter, JsonObject event) {
    JsonArray topics = event.getJsonArray("topic");
    return filter.getJsonArray("contractIds").contains(event.getString("contractId"))
        && filter.getJsonArray("topics").stream()
            .map(JsonArray.class::cast)
            .filter(pattern -> pattern.size() == topics.size())
            .anyMatch(
                pattern ->
                    IntStream.range(0, pattern.size())
                        .allMatch(
                            at ->
                                pattern.getString(at).equals("*")
                                    || pattern.getString(at).equals(topics.getString(at))));
  }
}
