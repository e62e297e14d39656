package dev.sluice.http;

import dev.sluice.Internal;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * All of a request but its body, kept so that its handler can be run later.
 *
 * @param path as it was sent
 * @param parameters the path's parameters, by name
 * @param headers those that change what a request means
 */
@Internal
public record SavedCall(
    String operation,
    String method,
    String path,
    JsonObject parameters,
    @Nullable String query,
    JsonObject headers,
    Caller caller) {

  /** The stored form. It holds no secret. */
  public String encode() {
    return new Json()
        .put("operation", operation)
        .put("method", method)
        .put("path", path)
        .put("parameters", parameters)
        .put("query", query)
        .put("headers", headers)
        .put("account", caller.account())
        .put("credential", caller.credential())
        .put("scopes", Scope.names(caller.grant().scopes()))
        .put("expires_at", caller.grant().expiresAt())
        .put("shown_to", caller.grant().shownTo())
        .done()
        .encode();
  }

  /** The caller is an admin, as it was when the request was saved. */
  public static SavedCall decode(String stored) {
    JsonObject json = new JsonObject(stored);
    String expiresAt = json.getString("expires_at");
    Grant grant =
        new Grant(
            Scope.parse(json.getJsonArray("scopes").stream().toList()),
            expiresAt == null ? null : Instant.parse(expiresAt),
            json.getJsonArray("shown_to").stream().map(Object::toString).toList());
    return new SavedCall(
        json.getString("operation"),
        json.getString("method"),
        json.getString("path"),
        json.getJsonObject("parameters"),
        json.getString("query"),
        json.getJsonObject("headers"),
        new Caller(
            json.getString("account"),
            Role.ADMIN,
            json.getString("credential"),
            grant,
            null,
            true));
  }

  /** The object that the path names, if any. */
  public @Nullable String target() {
    return parameters.getString("id", parameters.getString("asset"));
  }
}
