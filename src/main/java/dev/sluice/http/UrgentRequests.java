package dev.sluice.http;

import io.vertx.core.json.JsonObject;
import java.util.Map;
import java.util.function.Predicate;

/** The requests with which an admin stops something. They must get through an overload. */
final class UrgentRequests {
  /** By operation, the test of the body. */
  private static final Map<String, Predicate<JsonObject>> STOPS =
      Map.of(
          "updateSettings", body -> sets(body, "paused", true),
          "updateAccount", body -> sets(body, "blocked", true) || sets(body, "disabled", true),
          "disableAccount", body -> true,
          "updateAsset", body -> sets(body, "enabled", false),
          "revokeKey", body -> true,
          "rotateKey", body -> true);

  private static final String CREATE_ACCOUNT = "createAccount";

  private UrgentRequests() {}

  /** Whether the request can turn out to be urgent once its body is read. */
  static boolean mayInclude(Caller caller, Operation operation) {
    return caller.isAdmin()
        && (STOPS.containsKey(operation.id()) || operation.id().equals(CREATE_ACCOUNT));
  }

  static boolean include(Caller caller, Operation operation, JsonObject body) {
    return caller.isAdmin() && STOPS.getOrDefault(operation.id(), any -> false).test(body);
  }

  /** The block list holds accounts, so an address needs one before it can be blocked. */
  static boolean mayPrepareBlock(Caller caller, Operation operation, JsonObject body) {
    return caller.isAdmin()
        && operation.id().equals(CREATE_ACCOUNT)
        && body.getValue("address") != null;
  }

  private static boolean sets(JsonObject body, String flag, boolean value) {
    return body.getValue(flag) instanceof Boolean given && given == value;
  }
}
