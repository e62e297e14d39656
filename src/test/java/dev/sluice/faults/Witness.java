package dev.sluice.faults;

import dev.sluice.faults.Evidence.Event;
import dev.sluice.faults.Evidence.Pocket;
import dev.sluice.money.Amount;
import dev.sluice.testing.Installation;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;

/** Takes down what the gateway says, through its API. */
record Witness(Town town) {

  /** The cursor of the newest event. */
  String endOfLog() {
    return admin("/v1/events?order=desc&limit=1")
        .getJsonArray("data")
        .getJsonObject(0)
        .getString("cursor");
  }

  long ledger() {
    return admin("/v1/ledger").getLong("sequence");
  }

  boolean hasPayoutsUnderWay() {
    // One can go back from submitted to queued between two questions.
    return List.of("queued", "submitted", "queued").stream()
        .anyMatch(
            status ->
                !admin("/v1/withdrawals?limit=1&status=" + status).getJsonArray("data").isEmpty());
  }

  Evidence.Claims claims(String logStart) {
    Evidence.Claims claims =
        new Evidence.Claims(
            balances(),
            new HashMap<>(),
            new HashMap<>(),
            new ArrayList<>(),
            new HashSet<>(),
            auditProblems());
    for (String kind :
        List.of("transfers", "streams", "remittances", "payments", "refunds", "withdrawals")) {
      town.api().each("/v1/" + kind, "", object -> note(kind, object, claims));
    }
    town.api()
        .each("/v1/deposits", "", deposit -> claims.credited().add(deposit.getString("event_id")));
    claims.events().addAll(eventsAfter(logStart));
    return claims;
  }

  List<Event> eventsAfter(String cursor) {
    List<Event> events = new ArrayList<>();
    town.api().each("/v1/events", cursor, event -> events.add(Event.of(event)));
    return events;
  }

  List<String> auditProblems() {
    JsonObject audit = town.api().audit();
    List<String> problems = new ArrayList<>();
    audit.getJsonArray("problems").forEach(problem -> problems.add(problem.toString()));
    if (problems.isEmpty()
        && !(audit.getBoolean("balanced") && audit.getBoolean("custody_checked"))) {
      problems.add(audit.encode());
    }
    return problems;
  }

  private static void note(String kind, JsonObject object, Evidence.Claims claims) {
    claims.statuses().put(object.getString("id"), object.getString("status", Diary.MADE));
    if (kind.equals("withdrawals")) {
      claims.payoutHashes().put(object.getString("id"), object.getString("tx_hash"));
    }
  }

  private Map<Pocket, Long> balances() {
    Map<Pocket, Long> balances = new HashMap<>();
    for (Town.Resident resident : town.residents()) {
      read(resident.id(), town.api().get(resident.key(), "/v1/accounts/me"), balances);
    }
    read(Diary.FEES, admin("/v1/fees"), balances);
    return balances;
  }

  private static void read(String holder, JsonObject answer, Map<Pocket, Long> balances) {
    for (Object item : answer.getJsonArray("balances")) {
      JsonObject balance = (JsonObject) item;
      balances.put(
          new Pocket(holder, balance.getString("asset")),
          Amount.parse(balance.getString("available")).stroops());
    }
  }

  private JsonObject admin(String path) {
    return town.api().get(Installation.ADMIN_KEY, path);
  }
}
