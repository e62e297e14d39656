package dev.sluice.http;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What the contract asks of an operation's caller, besides a role.
 *
 * @param scopes all are needed. An operation that names none needs every scope
 * @param fieldScopes the further scopes that body fields need
 * @param restricts whether one admin may always call it alone
 * @param restrictingValues the body fields that one admin may set alone, each with that value
 * @param returnsSecret whether its response holds a key or a signing secret
 */
record Access(
    boolean isRead,
    Set<Scope> scopes,
    Map<String, Set<Scope>> fieldScopes,
    boolean restricts,
    Map<String, Object> restrictingValues,
    boolean returnsSecret) {

  static Access read(String method, JsonObject spec) {
    String scope = spec.getString("x-scope", "none");
    JsonObject fields = spec.getJsonObject("x-field-scopes", JsonObject.of());
    return new Access(
        method.equals("get"),
        scope.equals("none") ? Scope.ALL : Scope.parse(List.of(scope)),
        fields.fieldNames().stream()
            .collect(
                Collectors.toMap(
                    name -> name,
                    name -> Scope.parse(fields.getJsonArray(name).stream().toList()))),
        "restricts".equals(spec.getString("x-two-admins")),
        spec.getJsonObject("x-restricts", JsonObject.of()).getMap(),
        spec.getBoolean("x-secret", false));
  }

  void requireScope(Grant grant) {
    if (isRead && grant.scopes().contains(Scope.READ)) {
      return;
    }
    if (isRead && !scopes.contains(Scope.READ) && !grant.scopes().containsAll(scopes)) {
      throw Grant.insufficient(
          "this route needs the scope read or " + String.join(", ", Scope.names(scopes)));
    }
    grant.require(scopes, "this route");
  }

  void requireFieldScopes(Grant grant, JsonObject body) {
    fieldScopes.forEach(
        (field, needed) -> {
          Object value = body.getValue(field);
          if (value != null && !(value instanceof JsonArray items && items.isEmpty())) {
            grant.require(needed, field);
          }
        });
  }

  boolean onlyRestricts(JsonObject body) {
    return restricts
        || (!body.isEmpty() && restrictingValues.entrySet().containsAll(body.getMap().entrySet()));
  }
}
