package dev.sluice.remittances;

import dev.sluice.Internal;
import dev.sluice.books.Work;
import dev.sluice.database.Enums;
import dev.sluice.http.Json;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A status history entry of a remittance.
 *
 * @param at the close time of {@code ledger}
 * @param actor the account that acted; null if a deadline or the agent's registration caused it
 */
public record Step(
    Kind kind, long ledger, Instant at, @Nullable String actor, @Nullable String reason) {

  /** What happened. Each kind emits the event of the same name. */
  public enum Kind {
    CREATED,
    PROCESSING,
    PROOF_REJECTED,
    OVERDUE,
    DISPUTED,
    RESOLVED,
    COMPLETED,
    CANCELLED,
    FAILED,
    @Internal
    DECLINED,
    @Internal
    AGENT_REMOVED,
    @Internal
    AGENT_RESTORED,
    @Internal
    LOCKED,
    @Internal
    CODE_CHANGED,
    @Internal
    PROOF_ACCEPTED,
    @Internal
    STATEMENT_ADDED,
    @Internal
    CONCEDED,
    @Internal
    COMPLAINT_FILED,
    @Internal
    COMPLAINT_CLOSED;

    private final String eventType = "remittance." + Enums.name(this);

    String eventType() {
      return eventType;
    }

    /** Whether the remittance keeps the {@code reason} that it had before such a step. */
    boolean keepsReason() {
      return switch (this) {
        case PROOF_REJECTED, PROOF_ACCEPTED, LOCKED, STATEMENT_ADDED, OVERDUE -> true;
        default -> false;
      };
    }
  }

  static Step now(Work work, Kind kind, @Nullable String actor, @Nullable String reason) {
    return new Step(kind, work.ledger().sequence(), work.ledger().closedAt(), actor, reason);
  }

  /**
   * Encodes a history for storage. Steps are arrays, which are smaller and faster to parse than
   * objects.
   */
  static String encode(List<Step> steps) {
    JsonArray stored = new JsonArray();
    for (Step step : steps) {
      stored.add(
          JsonArray.of(
              step.kind.name(), step.ledger, step.at.toEpochMilli(), step.actor, step.reason));
    }
    return stored.encode();
  }

  static List<Step> decode(String stored) {
    return new JsonArray(stored).stream().map(JsonArray.class::cast).map(Step::decode).toList();
  }

  private static Step decode(JsonArray parts) {
    return new Step(
        Kind.valueOf(parts.getString(0)),
        parts.getLong(1),
        Instant.ofEpochMilli(parts.getLong(2)),
        parts.getString(3),
        parts.getString(4));
  }

  JsonObject toJson() {
    return new Json()
        .put("step", kind)
        .put("ledger", ledger)
        .put("at", at)
        .put("actor", actor)
        .put("reason", reason)
        .done();
  }
}
