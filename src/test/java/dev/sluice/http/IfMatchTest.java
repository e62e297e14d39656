package dev.sluice.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.money.Amount;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** Every action on an object that has a version honours {@code If-Match}. */
class IfMatchTest {
  /** Paywalls need a network that x402 has a name for. */
  private static final Sandbox SITE = new Sandbox("SLUICE_NETWORK", "testnet");

  private static final Contract CONTRACT = Contract.load();
  private static final JsonObject DOCUMENT = CONTRACT.json();

  /** Well-formed values for required fields. Any other gets an enum's first value, or text. */
  private static final Map<String, Object> VALUES =
      Map.of(
          "amount",
          "1",
          "asset",
          "USDC",
          "account",
          "house",
          "every_ledgers",
          100,
          "every_seconds",
          86400,
          "threshold",
          1,
          "commission_bps",
          1,
          "since",
          "2026-01-01T00:00:00Z",
          "proof_commitment",
          "0".repeat(64));

  private final Member owner = SITE.memberWith("1000", "USDC");
  private final Member other = SITE.member();

  @AfterAll
  static void stop() {
    SITE.close();
  }

  @Test
  void everyActionOnAVersionedObjectRefusesAnotherVersion() {
    Map<String, String> objects = oneOfEachKind();
    List<String> faults = new ArrayList<>();
    List<Operation> actions =
        CONTRACT.operations().stream().filter(IfMatchTest::actsOnVersionedObject).toList();

    assertThat(actions).hasSizeGreaterThan(60);
    for (Operation action : actions) {
      if (!spec(action).getJsonArray("parameters", JsonArray.of()).encode().contains("IfMatch")) {
        faults.add(action.id() + " lacks the IfMatch parameter in openapi.yaml");
      }
      String path = action.path();
      for (Map.Entry<String, String> object : objects.entrySet()) {
        String template = object.getKey();
        path = path.replace(template, template.replaceAll("\\{\\w+}", object.getValue()));
      }
      Answer answer = sendAsWhoeverMay(action, path);
      if (answer.status() != 412 || !answer.body().contains("version_changed")) {
        faults.add(action.id() + " at " + path + " answered " + answer.body());
      }
    }
    assertThat(faults).isEmpty();
    for (Map.Entry<String, String> object : objects.entrySet()) {
      assertCurrentVersionPasses(actions, object.getKey(), object.getValue());
    }
  }

  @Test
  void returnThatWasReviewedBeforeMoreMoneyCameSendsNothing() {
    String path = "/v1/payments/" + id(charge("100"));
    String address = owner.api().get(path).ok().getJsonObject("deposit").getString("address");
    SITE.fund(address, "USDC", "1");
    JsonObject reviewed = SITE.closeLedgersUntil(path, "received", "1.0000000");
    SITE.fund(address, "USDC", "80");
    SITE.closeLedgersUntil(path, "received", "81.0000000");

    at(owner.api(), reviewed)
        .post(path + "/return", "destination", other.wallet().address())
        .refused(412, "version_changed");

    assertThat(owner.api().get(path).ok().getString("returned")).isEqualTo("0.0000000");
  }

  @Test
  void storedResponseIsReplayedBeforeTheVersionIsChecked() {
    JsonObject stream = stream();
    String path = "/v1/streams/" + id(stream) + "/top-up";
    Client once = owner.api().once("top-up");
    JsonObject first = at(once, stream).post(path, "amount", "5").ok();

    assertThat(at(once, stream).post(path, "amount", "5").ok()).isEqualTo(first);
    assertThat(at(once, first).post(path, "amount", "5").ok()).isEqualTo(first);
    at(owner.api(), stream).post(path, "amount", "5").refused(412, "version_changed");
    assertThat(owner.balance("USDC")).isEqualTo(Amount.parse("985"));
  }

  @Test
  void onlyOneOfManyRequestsAtOneVersionRuns() {
    JsonObject stream = stream();
    Client reviewed = at(owner.api(), stream);
    String path = "/v1/streams/" + id(stream) + "/top-up";

    List<Answer> answers = Wait.all(8, index -> reviewed.post(path, "amount", "1"));

    assertThat(answers.stream().map(Answer::status)).containsOnly(200, 412).containsOnlyOnce(200);
  }

  @Test
  void strangerLearnsNothingOfAnObjectFromItsVersion() {
    String path = "/v1/streams/" + id(stream()) + "/close";

    stale(SITE.member().api()).post(path).refused(404, "not_found");
  }

  @Test
  void conditionThatCannotBeCheckedIsRejectedAndNotIgnored() {
    String path = "/v1/streams/" + id(stream()) + "/pause";

    owner.api().withHeader("If-Match", "1").post(path).invalid("If-Match");
    stale(owner.api())
        .post("/v1/transfers", "to", other.id(), "asset", "USDC", "amount", "1")
        .invalid("If-Match");
    owner.api().withHeader("If-Match", "*").post(path).ok();
  }

  @Test
  void scheduleThatReplacesAnotherHasALaterVersion() {
    String path = "/v1/settlement-schedules/USDC";
    JsonObject first = owner.api().put(path, "every_seconds", 86400).ok();
    at(owner.api(), first).put(path, "every_seconds", 3600).ok();

    at(owner.api(), first).delete(path).refused(412, "version_changed");
  }

  /** Proves that the check reads the version that the API shows. */
  private void assertCurrentVersionPasses(List<Operation> actions, String template, String id) {
    String path = template.replaceAll("\\{\\w+}", id);
    boolean isReadable =
        DOCUMENT.getJsonObject("paths").getJsonObject(template, JsonObject.of()).containsKey("get");
    Optional<Operation> action =
        actions.stream()
            .filter(
                each ->
                    each.path().startsWith(template) && !each.method().equals(HttpMethod.DELETE))
            .findFirst();
    if (isReadable && action.isPresent()) {
      Wait.until(
          () ->
              assertThat(
                      at(SITE.admin(), SITE.admin().get(path).ok())
                          .send(
                              action.get().method().name(),
                              action.get().path().replace(template, path),
                              body(action.get()))
                          .status())
                  .as(path)
                  .isNotEqualTo(412));
    }
  }

  /** The id of an object at each path, as the contract writes the path. */
  private Map<String, String> oneOfEachKind() {
    Client api = owner.api();
    Client admin = SITE.admin();
    String ownUrl = SITE.gateway().url() + "/openapi.yaml";
    Map<String, String> ids = new HashMap<>();
    admin.post("/v1/agents", "account", other.id()).created();
    admin.post("/v1/integrators", "account", other.id(), "fee_bps", 10).created();
    String payment = id(charge("10"));
    SITE.memberWith("10", "USDC").api().post("/v1/payments/" + payment + "/pay").ok();
    String endpoint =
        id(
            api.post(
                "/v1/webhook-endpoints",
                "url",
                ownUrl,
                "event_types",
                List.of("webhook_endpoint.test")));
    api.post("/v1/webhook-endpoints/" + endpoint + "/test").ok();
    String deliveries = "/v1/webhook-endpoints/" + endpoint + "/deliveries";
    Wait.until(() -> assertThat(api.list(deliveries)).isNotEmpty());
    api.put("/v1/settlement-schedules/USDC", "every_seconds", 86400).ok();
    JsonObject price = JsonObject.of("method", "GET", "path", "/*", "asset", "USDC", "amount", "1");
    JsonObject line = JsonObject.of("description", "Tea", "quantity", 1, "unit_amount", "1");
    Member shared = SITE.memberWith("10", "USDC");
    shared
        .api()
        .put("/v1/accounts/me/approval-policy", "approvers", List.of(other.id()), "threshold", 1)
        .ok();

    ids.put("/v1/accounts/{id}", owner.id());
    ids.put("/keys/{key_id}", id(api.list("/v1/accounts/me/keys").get(0)));
    ids.put("/v1/assets/{asset}/withdrawal-rules", "USDC");
    ids.put("/withdrawal-rules/{account}", owner.id());
    ids.put(
        "/saved-destinations/{destination}",
        id(
            api.post("/v1/accounts/me/saved-destinations", "destination", shared.id())
                .created()
                .getJsonObject("changed")));
    ids.put("/v1/agents/{id}", other.id());
    ids.put("/v1/integrators/{id}", other.id());
    ids.put("/v1/deposits/{id}", id(api.list("/v1/deposits").get(0)));
    ids.put("/v1/streams/{id}", id(stream()));
    ids.put("/v1/payments/{id}", payment);
    ids.put(
        "/v1/refunds/{id}",
        id(api.post("/v1/payments/" + payment + "/refunds", "amount", "1", "reason", "Broken")));
    ids.put("/v1/payment-links/{id}", id(api.post("/v1/payment-links", "asset", "USDC")));
    ids.put(
        "/v1/invoices/{id}",
        id(api.post("/v1/invoices", "asset", "USDC", "line_items", List.of(line))));
    ids.put(
        "/v1/withdrawals/{id}", id(api.post("/v1/withdrawals", "asset", "USDC", "amount", "1")));
    ids.put(
        "/v1/transfers/{id}",
        id(api.post("/v1/transfers", "to", other.id(), "asset", "USDC", "amount", "1")));
    ids.put(
        "/v1/remittances/{id}",
        id(api.post("/v1/remittances", "agent", other.id(), "asset", "USDC", "amount", "1")));
    ids.put("/v1/webhook-endpoints/{id}", endpoint);
    ids.put("/deliveries/{delivery_id}", id(api.list(deliveries).get(0)));
    ids.put("/v1/settlement-schedules/{asset}", "USDC");
    ids.put("/v1/assets/{asset}/custody", "USDC");
    ids.put(
        "/v1/paywalls/{id}",
        id(api.post("/v1/paywalls", "upstream_url", ownUrl, "prices", List.of(price))));
    ids.put(
        "/v1/batches/{id}",
        id(
            api.send(
                "POST",
                "/v1/batches?kind=transfers",
                "to,asset,amount\n" + other.id() + ",USDC,2\n")));
    ids.put(
        "/v1/approvals/{id}",
        id(shared.api().post("/v1/transfers", "to", owner.id(), "asset", "USDC", "amount", "1")));
    return ids;
  }

  private Answer sendAsWhoeverMay(Operation action, String path) {
    String method = action.method().name();
    Answer answer = stale(owner.api()).send(method, path, body(action));
    for (Client next : List.of(other.api(), SITE.admin())) {
      if (answer.status() == 403 || answer.status() == 404) {
        answer = stale(next).send(method, path, body(action));
      }
    }
    return answer;
  }

  private String body(Operation action) {
    JsonObject schema = schemaOf(spec(action).getJsonObject("requestBody", JsonObject.of()));
    JsonObject body = new JsonObject();
    for (Object required : schema.getJsonArray("required", JsonArray.of())) {
      String name = (String) required;
      JsonObject field = resolve(schema.getJsonObject("properties").getJsonObject(name));
      body.put(
          name,
          VALUES.getOrDefault(name, field.getJsonArray("enum", JsonArray.of("Text")).getValue(0)));
    }
    switch (action.id()) {
      case "setColdStorage" ->
          body.put("cold_account", other.wallet().address())
              .put("hot_max", "1")
              .put("hot_target", "1");
      case "changeStreamRate" -> body.put("rate_per_ledger", "1");
      case "restrictDestinations" -> body.put("restricted", false);
      case "saveDestination" -> body.put("destination", other.id());
      case "setApprovalPolicy" -> body.put("approvers", List.of(other.id()));
      case "returnDeposit", "returnPayment" -> body.put("destination", other.wallet().address());
      default -> {}
    }
    return body.encode();
  }

  /** Whether it changes something at or beneath a path where one object with a version is found. */
  private static boolean actsOnVersionedObject(Operation action) {
    return !action.method().equals(HttpMethod.GET)
        && action.path().startsWith("/v1/")
        && CONTRACT.operations().stream()
            .filter(other -> (action.path() + "/").startsWith(other.path() + "/"))
            .filter(other -> !other.method().equals(HttpMethod.POST) || other.path().contains("{"))
            .map(
                other ->
                    spec(other).getJsonObject("responses").getJsonObject("200", JsonObject.of()))
            .anyMatch(
                response ->
                    schemaOf(response)
                        .getJsonObject("properties", JsonObject.of())
                        .containsKey("version"));
  }

  private static JsonObject spec(Operation operation) {
    return DOCUMENT
        .getJsonObject("paths")
        .getJsonObject(operation.path())
        .getJsonObject(operation.method().name().toLowerCase(Locale.ROOT));
  }

  private static JsonObject schemaOf(JsonObject message) {
    JsonObject json =
        resolve(message)
            .getJsonObject("content", JsonObject.of())
            .getJsonObject("application/json", JsonObject.of());
    return resolve(json.getJsonObject("schema", JsonObject.of()));
  }

  private static JsonObject resolve(JsonObject node) {
    if (!node.containsKey("$ref")) {
      return node;
    }
    String[] steps = node.getString("$ref").split("/", -1);
    return resolve(
        DOCUMENT.getJsonObject(steps[1]).getJsonObject(steps[2]).getJsonObject(steps[3]));
  }

  private Answer charge(String amount) {
    return owner.api().post("/v1/payments", "asset", "USDC", "amount", amount);
  }

  private JsonObject stream() {
    return owner
        .api()
        .post(
            "/v1/streams",
            "recipient",
            other.id(),
            "asset",
            "USDC",
            "deposit",
            "10",
            "rate_per_ledger",
            "0.0000001")
        .created();
  }

  private static String id(Answer made) {
    assertThat(made.status()).as(made.body()).isBetween(200, 202);
    return id(made.json());
  }

  private static String id(JsonObject object) {
    return object.getString("id");
  }

  private static Client at(Client client, JsonObject object) {
    return client.withHeader("If-Match", "\"" + object.getLong("version") + "\"");
  }

  private static Client stale(Client client) {
    return at(client, JsonObject.of("version", 999_999L));
  }
}
