package dev.sluice.live;

import dev.sluice.events.Event;
import dev.sluice.http.Json;
import dev.sluice.http.Refusal;
import io.vertx.core.json.JsonObject;
import org.jspecify.annotations.Nullable;

/** The text of every message that the gateway sends. */
final class Messages {
  static final String PONG = of("pong").done().encode();

  private Messages() {}

  static String authenticated(SocketIdentity identity) {
    return of("authenticated")
        .put("account", identity.caller().account())
        .put("role", identity.caller().role())
        .put("expires_at", identity.expiresAt())
        .done()
        .encode();
  }

  /** {@code data} is JSON text. */
  static String state(String type, long ledger, String data) {
    return "{\"type\":\"" + type + "\",\"ledger\":" + ledger + ",\"data\":" + data + "}";
  }

  static String event(Event event) {
    return "{\"type\":\"event\",\"data\":" + event.encode() + "}";
  }

  static String subscribed(long position) {
    return of("subscribed")
        .put("topic", Request.EVENTS)
        .put("cursor", Long.toString(position))
        .done()
        .encode();
  }

  static String unsubscribed(String topic) {
    return of("unsubscribed").put("topic", topic).done().encode();
  }

  /** An error message: the problem body that HTTP would return, plus the topic that it concerns. */
  static String error(Refusal refusal, @Nullable String topic) {
    JsonObject problem = refusal.reply().body().toJsonObject();
    return of("error").put("topic", topic).done().mergeIn(problem).encode();
  }

  private static Json of(String type) {
    return new Json().put("type", type);
  }
}
