package dev.sluice.events;

import dev.sluice.database.Signal;
import dev.sluice.http.Json;
import dev.sluice.http.StrictJson;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An entry in the event log, committed in the same transaction as the change that it describes.
 *
 * @param position its place in the log, in commit order with no gaps; 0 until it is appended
 * @param parties the accounts that may see it, besides admins
 * @param actor the account whose request caused it; null if the ledger did
 * @param data the object after the change, as JSON text
 */
public record Event(
    long position,
    String id,
    String type,
    Instant timestamp,
    long ledger,
    List<String> parties,
    @Nullable String actor,
    String data) {

  /** Published when events have been appended to the log. */
  public static final Signal APPENDED = new Signal("events");

  /** The types whose data is another account's object, less what is private to that account. */
  private static final Set<String> PARTIAL_TYPES =
      Set.of("payment.sent", "refund.received", "withdrawal.received");

  public String cursor() {
    return Long.toString(position);
  }

  public JsonObject dataJson() {
    return StrictJson.parseStored(data);
  }

  /** As {@code GET /v1/events} gives it. */
  public JsonObject toJson() {
    return head().put("data", dataJson());
  }

  /** {@link #toJson} as text, without parsing the data. */
  public String encode() {
    String head = head().encode();
    return head.substring(0, head.length() - 1) + ",\"data\":" + data + "}";
  }

  private JsonObject head() {
    JsonObject head =
        new Json()
            .put("id", id)
            .put("type", type)
            .put("timestamp", timestamp)
            .put("ledger", ledger)
            .put("cursor", cursor())
            .put("actor", actor)
            .done();
    return PARTIAL_TYPES.contains(type) ? head.put("partial", true) : head;
  }
}
