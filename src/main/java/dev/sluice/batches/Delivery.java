package dev.sluice.batches;

import dev.sluice.payouts.ArrivalForecast;
import io.vertx.core.json.JsonObject;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The present status of the object that a row made, and why it failed if it did. */
record Delivery(String status, @Nullable String failureCode) {
  static final String COMPLETED = "completed";
  static final String RETURNED = "returned";

  /** The final statuses of a withdrawal or a remittance whose whole amount is back. */
  static final Set<String> FAILED = Set.of("failed", "cancelled");

  private static final Set<String> ARRIVED = Set.of("confirmed", COMPLETED);

  /** The statuses that a row's object can have, for filters. */
  enum Status {
    COMPLETED,
    RETURNED,
    QUEUED,
    SUBMITTED,
    NEEDS_REVIEW,
    CONFIRMED,
    FAILED,
    PENDING,
    PROCESSING,
    CANCELLED,
    ACTIVE,
    PAUSED,
    DRY,
    CLOSED
  }

  /** Whether its row can run again. A returned transfer would only go astray a second time. */
  boolean hasFailed() {
    return FAILED.contains(status);
  }

  @Nullable String explain(Kind kind) {
    if (failureCode == null) {
      return null;
    }
    return switch (kind) {
      case WITHDRAWALS -> ArrivalForecast.explain(failureCode);
      case TRANSFERS -> "An admin returned it, because nobody had opened the account.";
      default ->
          switch (failureCode) {
            case "expired" -> "It expired before the agent started it.";
            case "declined" -> "The agent declined it.";
            case "cancelled" -> "It was cancelled before the agent started it.";
            default -> "The agent did not pay it out.";
          };
    };
  }

  /** The batch with the number of its rows in each status. The counts may be older than it. */
  static JsonObject withCounts(Batch batch, Map<String, Long> counts) {
    long failed = sum(counts, FAILED);
    long undelivered = failed + counts.getOrDefault(RETURNED, 0L);
    long delivered =
        batch.source().kind() == Kind.STREAMS ? batch.succeeded() : sum(counts, ARRIVED);
    long unpaid = batch.source().rows() - batch.succeeded() + failed - batch.retried();
    return batch
        .toJson()
        .put("outcomes", new JsonObject(new TreeMap<String, Object>(counts)))
        .put("delivered", delivered)
        .put("undelivered", undelivered)
        .put("in_progress", Math.max(0, batch.succeeded() - delivered - undelivered))
        .put("retryable", batch.status() == Batch.Status.RUNNING ? 0 : Math.max(0, unpaid));
  }

  private static long sum(Map<String, Long> counts, Set<String> statuses) {
    return statuses.stream().mapToLong(status -> counts.getOrDefault(status, 0L)).sum();
  }
}
