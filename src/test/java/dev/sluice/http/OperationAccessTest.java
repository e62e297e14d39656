package dev.sluice.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Every operation says who may call it. See "Who may call an operation" in docs/development.md. */
class OperationAccessTest {
  private record Described(String id, boolean isRead, boolean takesKey, JsonObject spec) {}

  private final List<Described> operations = operations();

  @Test
  void everyOperationNamesItsScope() {
    assertThat(operations)
        .isNotEmpty()
        .allSatisfy(
            operation ->
                assertThat(operation.spec().getString("x-scope"))
                    .as("x-scope of %s", operation.id())
                    .isIn(scopesFor(operation)));
  }

  @Test
  void theOnlyWritesOfABillKeyCreateAndCancelCharges() {
    assertThat(operations)
        .filteredOn(one -> !one.isRead() && "bill".equals(one.spec().getString("x-scope")))
        .extracting(Described::id)
        .containsExactlyInAnyOrder(
            "createPayment",
            "cancelPayment",
            "createPaymentLink",
            "deactivatePaymentLink",
            "createInvoice",
            "voidInvoice");
  }

  @Test
  void everyWriteWaitsForASecondAdminOrOnlyRestricts() {
    assertThat(operations)
        .filteredOn(operation -> operation.takesKey() && !operation.isRead())
        .isNotEmpty()
        .allSatisfy(
            operation ->
                assertThat(operation.spec().getString("x-two-admins"))
                    .as("x-two-admins of %s", operation.id())
                    .isIn("waits", "restricts"));
  }

  @Test
  void aWriteForAdminsThatWaitsListsIts202() {
    assertThat(operations)
        .filteredOn(
            one ->
                "admin".equals(one.spec().getString("x-role"))
                    && "waits".equals(one.spec().getString("x-two-admins")))
        .isNotEmpty()
        .allSatisfy(
            one ->
                assertThat(one.spec().getJsonObject("responses").fieldNames())
                    .as("responses of %s", one.id())
                    .contains("202"));
  }

  @Test
  void theWritesThatOneAdminMayMakeAloneAreAShortList() {
    assertThat(operations)
        .filteredOn(operation -> "restricts".equals(operation.spec().getString("x-two-admins")))
        .extracting(Described::id)
        .containsExactlyInAnyOrder("disableAccount", "revokeKey", "pauseStream", "pausePaywall");
    assertThat(
            operations.stream()
                .filter(operation -> operation.spec().containsKey("x-restricts"))
                .collect(
                    Collectors.toMap(
                        Described::id, one -> one.spec().getJsonObject("x-restricts").getMap())))
        .isEqualTo(
            Map.of(
                "updateSettings", Map.of("paused", true),
                "updateAccount", Map.of("blocked", true, "disabled", true),
                "updateAsset", Map.of("enabled", false)));
  }

  private static List<String> scopesFor(Described operation) {
    if (!operation.takesKey()) {
      return List.of("none");
    }
    return operation.isRead()
        ? List.of("read", "bill", "manage")
        : List.of("bill", "spend", "manage");
  }

  private static List<Described> operations() {
    Contract contract = Contract.load();
    JsonObject paths = contract.json().getJsonObject("paths");
    List<Described> found = new ArrayList<>();
    for (Operation operation : contract.operations()) {
      String method = operation.method().name().toLowerCase(Locale.ROOT);
      JsonObject spec = paths.getJsonObject(operation.path()).getJsonObject(method);
      found.add(
          new Described(operation.id(), method.equals("get"), operation.role() != null, spec));
    }
    return found;
  }
}
