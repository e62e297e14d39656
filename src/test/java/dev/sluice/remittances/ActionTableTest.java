package dev.sluice.remittances;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.Sha256;
import dev.sluice.money.Amount;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Sandbox;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every action, by every role, in every state. */
class ActionTableTest {
  private static final Sandbox site = new Sandbox();
  private static final Client operator = site.member("role", "operator").api();
  private static final Client stranger = site.member().api();
  private static final String CODE = "the code";
  private static final Object[] CODED = {"proof_commitment", Sha256.hex(CODE)};

  /** Who may try each action at all. Staff may also cancel once the agent is removed. */
  private static final Map<String, List<String>> ROLES =
      Map.ofEntries(
          Map.entry("start", List.of("agent")),
          Map.entry("confirm", List.of("agent")),
          Map.entry("fail", List.of("agent")),
          Map.entry("decline", List.of("agent")),
          Map.entry("proof", List.of("agent")),
          Map.entry("cancel", List.of("sender")),
          Map.entry("pickup-code", List.of("sender")),
          Map.entry("complaint", List.of("sender")),
          Map.entry("statements", List.of("sender", "agent")),
          Map.entry("concede", List.of("sender", "agent")),
          Map.entry("dispute", List.of("sender", "agent", "operator", "admin")),
          Map.entry("resolve sender", List.of("operator", "admin")),
          Map.entry("resolve agent", List.of("operator", "admin")),
          Map.entry("complaint/close", List.of("operator", "admin")));

  /**
   * Every step that is allowed, and the status after it. That of a concession depends on who makes
   * it.
   */
  private static final Map<String, String> ALLOWED =
      Map.ofEntries(
          Map.entry("pending start", "processing"),
          Map.entry("pending confirm", "completed"),
          Map.entry("pending cancel", "cancelled"),
          Map.entry("pending decline", "cancelled"),
          Map.entry("locked cancel", "cancelled"),
          Map.entry("locked decline", "cancelled"),
          Map.entry("locked pickup-code", "pending"),
          Map.entry("agent_removed cancel", "cancelled"),
          Map.entry("agent_removed decline", "cancelled"),
          Map.entry("processing confirm", "completed"),
          Map.entry("processing fail", "failed"),
          Map.entry("processing dispute", "processing"),
          Map.entry("started_locked fail", "failed"),
          Map.entry("started_locked dispute", "processing"),
          Map.entry("started_locked pickup-code", "processing"),
          Map.entry("overdue confirm", "completed"),
          Map.entry("overdue fail", "failed"),
          Map.entry("overdue dispute", "processing"),
          Map.entry("overdue statements", "processing"),
          Map.entry("overdue resolve sender", "failed"),
          Map.entry("overdue resolve agent", "completed"),
          Map.entry("disputed resolve sender", "failed"),
          Map.entry("disputed resolve agent", "completed"),
          Map.entry("disputed proof", "processing"),
          Map.entry("disputed statements", "processing"),
          Map.entry("disputed concede", "conceded"),
          Map.entry("completed complaint", "completed"),
          Map.entry("complained statements", "completed"),
          Map.entry("complained complaint/close", "completed"));

  /** Any other step is {@code 409 invalid_status}, unless it is listed here. */
  private static final Map<String, String> REFUSED =
      Map.ofEntries(
          Map.entry("disputed confirm", "409 remittance_disputed"),
          Map.entry("disputed fail", "409 remittance_disputed"),
          Map.entry("disputed dispute", "409 remittance_disputed"),
          Map.entry("disputed pickup-code", "409 remittance_disputed"),
          Map.entry("locked start", "422 proof_locked"),
          Map.entry("locked confirm", "422 proof_locked"),
          Map.entry("started_locked confirm", "422 proof_locked"),
          Map.entry("agent_removed start", "422 agent_not_registered"),
          Map.entry("agent_removed confirm", "422 agent_not_registered"),
          Map.entry("complained complaint", "409 complaint_open"));

  /** The last event of each action that does not change the status. */
  private static final Map<String, String> EVENTS =
      Map.of(
          "dispute",
          "disputed",
          "proof",
          "proof_accepted",
          "pickup-code",
          "code_changed",
          "statements",
          "statement_added",
          "complaint",
          "complaint_filed",
          "complaint/close",
          "complaint_closed");

  private final RemittanceParties parties = RemittanceParties.at(site);
  private final Client sender = parties.sender().api();
  private final Client agent = parties.agent().api();

  @AfterEach
  void booksBalance() {
    site.assertBalanced();
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pending",
        "locked",
        "agent_removed",
        "processing",
        "started_locked",
        "overdue",
        "disputed",
        "completed",
        "complained",
        "cancelled",
        "declined",
        "failed"
      })
  void everyActionByEveryRoleFollowsTheTable(String state) {
    Map<String, Client> callers =
        Map.of(
            "sender",
            sender,
            "agent",
            agent,
            "operator",
            operator,
            "admin",
            site.admin(),
            "stranger",
            stranger);
    String untouched = reach(state);
    JsonObject before = parties.read(untouched);

    for (String action : ROLES.keySet()) {
      String next = ALLOWED.get(state + " " + action);
      callers.forEach(
          (role, client) -> {
            if (mayTry(state, action, role) && next != null) {
              String conceded = role.equals("sender") ? "completed" : "failed";
              assertStep(client, reach(state), action, next.equals("conceded") ? conceded : next);
            } else {
              Answer answer = act(client, untouched, action);
              assertThat(answer.status() + " " + answer.json().getString("code"))
                  .as("%s by %s while %s", action, role, state)
                  .isEqualTo(refusal(state, action, role));
            }
          });
    }

    assertThat(parties.read(untouched)).isEqualTo(before);
  }

  private void assertStep(Client client, String path, String action, String next) {
    Amount ofSender = parties.sender().balance("USDC");
    Amount ofAgent = parties.agent().balance("USDC");

    assertThat(act(client, path, action).ok().getString("status")).isEqualTo(next);

    boolean refunded = next.equals("cancelled") || next.equals("failed");
    boolean paid = next.equals("completed") && !EVENTS.containsKey(action);
    parties.assertBalances(
        ofSender.plus(Amount.parse(refunded ? "10" : "0")).toString(),
        ofAgent.plus(Amount.parse(paid ? "9.75" : "0")).toString());
    assertThat(parties.events(path)).endsWith("remittance." + EVENTS.getOrDefault(action, next));
  }

  private static boolean mayTry(String state, String action, String role) {
    return ROLES.get(action).contains(role)
        || (state.equals("agent_removed")
            && action.equals("cancel")
            && List.of("operator", "admin").contains(role));
  }

  private static String refusal(String state, String action, String role) {
    boolean staffRoute = ROLES.get(action).equals(List.of("operator", "admin"));
    if (role.equals("stranger") && !staffRoute) {
      return "404 not_found";
    }
    return mayTry(state, action, role)
        ? REFUSED.getOrDefault(state + " " + action, "409 invalid_status")
        : "403 forbidden";
  }

  private static Answer act(Client client, String path, String action) {
    String route = path + "/" + action;
    return switch (action) {
      case "resolve sender" -> client.post(path + "/resolve", "winner", "sender");
      case "resolve agent" -> client.post(path + "/resolve", "winner", "agent");
      case "dispute", "complaint" -> client.post(route, "reason", "No cash");
      case "confirm", "proof" -> client.post(route, "proof", CODE);
      case "pickup-code" -> client.post(route, "proof_commitment", Sha256.hex("another"));
      case "statements" -> client.post(route, "text", "My side");
      case "complaint/close" -> client.post(route, "answer", "We saw the receipt");
      default -> client.post(route);
    };
  }

  private String reach(String state) {
    return switch (state) {
      case "pending" -> parties.pending("10");
      case "locked" -> parties.lock(parties.pending("10", CODED));
      case "processing" -> parties.processing("10");
      case "started_locked" -> parties.lock(parties.processing("10", CODED));
      case "disputed" -> parties.disputed("10", CODED);
      case "completed" -> after(agent, parties.processing("10"), "confirm");
      case "complained" -> after(sender, reach("completed"), "complaint");
      case "failed" -> after(agent, parties.processing("10"), "fail");
      case "cancelled" -> after(sender, parties.pending("10"), "cancel");
      case "declined" -> after(agent, parties.pending("10"), "decline");
      case "agent_removed" -> {
        site.admin().post("/v1/agents", "account", parties.agent().id()).created();
        String path = parties.pending("10");
        site.admin().delete("/v1/agents/" + parties.agent().id()).ok();
        site.ledgers(1);
        yield path;
      }
      default -> {
        String path = parties.processing("10", "expires_in_seconds", 60);
        site.ledgers(1, 60);
        yield path;
      }
    };
  }

  private static String after(Client client, String path, String action) {
    act(client, path, action).ok();
    return path;
  }
}
