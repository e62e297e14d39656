package dev.sluice.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Sandbox;
import io.vertx.core.Vertx;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import io.vertx.openapi.contract.OpenAPIVersion;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Tests that walk the contract, so that they cover every route that is ever added to it. */
class ContractTest {
  private static final Contract CONTRACT = Contract.load();
  private static final List<Object> ODD_VALUES =
      List.of(
          "",
          " ",
          "x".repeat(3000),
          "'\"<>%_\\",
          "acct_x",
          "-1",
          "922337203685.4775807",
          -1,
          0,
          Long.MAX_VALUE,
          1.5,
          true,
          JsonArray.of(1),
          JsonArray.of("x"),
          JsonArray.of(JsonObject.of()),
          JsonObject.of("a", 1));

  @Test
  void isValidOpenApiAndIsServed() {
    Vertx vertx = Vertx.vertx();
    try {
      JsonObject document = new JsonObject(CONTRACT.json().encode());
      OpenAPIVersion version = OpenAPIVersion.fromContract(document);
      var schemas = version.getRepository(vertx, "app://").await();
      var result = version.validateContract(vertx, schemas, document).await();
      assertThat(result.getValid()).as("%s", result.getErrors()).isTrue();
    } finally {
      vertx.close().await();
    }
    assertThat(Sandbox.shared().anonymous().get("/openapi.yaml").body()).isEqualTo(CONTRACT.text());
  }

  @Test
  void everyRouteDemandsItsRole() {
    Sandbox site = Sandbox.shared();
    Map<Role, Client> lesser =
        Map.of(
            Role.OPERATOR, site.member().api(), Role.ADMIN, site.member("role", "operator").api());
    for (Operation operation : CONTRACT.operations()) {
      if (operation.role() != null) {
        send(site.anonymous(), operation, "", "").refused(401, "unauthorized");
        send(site.anonymous().withKey("sk_unknown"), operation, "", "")
            .refused(401, "unauthorized");
        if (operation.role() != Role.MEMBER) {
          send(lesser.get(operation.role()), operation, "", "").refused(403, "forbidden");
        }
      }
    }
    assertThat(CONTRACT.operations())
        .filteredOn(operation -> operation.path().startsWith("/v1") && operation.role() == null)
        .extracting(Operation::path)
        .isSubsetOf("/v1/ledger", "/v1/live");
  }

  @Test
  void noValueInAnyFieldBreaksAnyRoute() {
    try (Sandbox site = new Sandbox()) {
      Client admin = site.member("role", "admin").api();
      JsonObject plausible =
          JsonObject.of("asset", "XLM", "amount", "1", "name", "N", "to", site.member().id());
      for (Operation operation : CONTRACT.operations()) {
        if (operation.id().equals("sandboxCloseLedgers")) {
          continue;
        }
        for (Object value : ODD_VALUES) {
          for (String field : operation.bodyNames()) {
            // It would leave the later writes waiting, and so untested.
            if (field.equals("two_admins") && value.equals(true)) {
              continue;
            }
            JsonObject body = plausible.copy().put(field, value);
            body.fieldNames().retainAll(operation.bodyNames());
            assertHandled(send(admin, operation, "", body.encode()), operation, field, value);
          }
          for (String field : operation.queryNames()) {
            String text = value.toString();
            String query =
                "?"
                    + field
                    + "="
                    + URLEncoder.encode(text.substring(0, Math.min(300, text.length())), UTF_8);
            assertHandled(send(admin, operation, query, ""), operation, field, value);
          }
        }
        // One of the values pauses the gateway.
        admin
            .patch("/v1/settings", "paused", false, "allow_list_only", false, "kyc_required", false)
            .ok();
      }
      site.assertBalanced();
    }
  }

  private static void assertHandled(
      Answer answer, Operation operation, String field, Object value) {
    assertThat(answer.status())
        .as("%s with %s = %s: %s", operation.id(), field, value, answer.body())
        .isLessThan(500);
  }

  private static Answer send(Client client, Operation operation, String query, String body) {
    return client.send(
        operation.method().name(), operation.path().replaceAll("\\{\\w+}", "x") + query, body);
  }
}
