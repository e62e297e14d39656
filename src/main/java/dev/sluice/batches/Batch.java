package dev.sluice.batches;

import dev.sluice.accounts.Account;
import dev.sluice.books.Work;
import dev.sluice.database.Enums;
import dev.sluice.http.Json;
import dev.sluice.http.Refusal;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An accepted file and its progress. Rows run in order, so the counts also identify the next row.
 *
 * @param waitingFor the code of the temporary error, such as a pause, that blocks the batch; or
 *     {@link #APPROVAL}
 * @param approvedRevision the revision of the policy that approved it, if one has
 * @param retried how many of its rows have been run again
 */
record Batch(
    String id,
    Source source,
    Status status,
    @Nullable String waitingFor,
    long succeeded,
    long failed,
    @Nullable Instant endedAt,
    @Nullable Long approvedRevision,
    long retried,
    long version) {
  private static final String APPROVAL = "approval";

  /** Only a running batch runs rows. */
  enum Status {
    RUNNING,
    COMPLETED,
    CANCELLED
  }

  /**
   * The fields that are fixed at upload.
   *
   * @param summary the JSON of its totals and ignored columns
   */
  record Source(
      String account,
      Kind kind,
      String digest,
      @Nullable String duplicateOf,
      long rows,
      String summary,
      Instant createdAt,
      @Nullable String retryOf,
      @Nullable String approval) {}

  static Batch start(String id, Source source) {
    String waitingFor = source.approval() == null ? null : APPROVAL;
    return new Batch(id, source, Status.RUNNING, waitingFor, 0, 0, null, null, 0, 1);
  }

  boolean awaitsApproval() {
    return APPROVAL.equals(waitingFor);
  }

  /** An approval ends with the policy that gave it. */
  boolean isApprovedUnderPolicyOf(Account payer) {
    return approvedRevision != null && approvedRevision == payer.quorumRevision();
  }

  Batch approved(long revision) {
    if (!awaitsApproval()) {
      throw Refusal.invalidStatus("the batch is not waiting for approval");
    }
    return new Batch(id, source, status, null, 0, 0, null, revision, 0, version + 1);
  }

  Batch retriedBy(long rows) {
    return new Batch(
        id,
        source,
        status,
        null,
        succeeded,
        failed,
        endedAt,
        approvedRevision,
        retried + rows,
        version + 1);
  }

  long rowsDone() {
    return succeeded + failed;
  }

  boolean isNext(Chunk chunk) {
    return status == Status.RUNNING && !awaitsApproval() && rowsDone() == chunk.rowsBefore();
  }

  Batch after(long rows, long failures, Instant now) {
    boolean last = rowsDone() + rows == source.rows();
    return new Batch(
        id,
        source,
        last ? Status.COMPLETED : Status.RUNNING,
        null,
        succeeded + rows - failures,
        failed + failures,
        last ? now : null,
        approvedRevision,
        retried,
        version + 1);
  }

  Batch waiting(String code) {
    return new Batch(
        id, source, status, code, succeeded, failed, null, approvedRevision, retried, version + 1);
  }

  Batch cancelled(Instant now) {
    if (status != Status.RUNNING) {
      throw Refusal.invalidStatus("the batch is already " + Enums.name(status));
    }
    return new Batch(
        id,
        source,
        Status.CANCELLED,
        null,
        succeeded,
        failed,
        now,
        approvedRevision,
        retried,
        version + 1);
  }

  /** Stores the batch and emits an event to its account. */
  Batch announce(Work work, String eventType) {
    work.put(BatchStore.ROWS, this);
    work.emit(eventType, toJson(), source.account());
    return this;
  }

  JsonObject toJson() {
    long left = source.rows() - rowsDone();
    return new Json()
        .put("id", id)
        .put("account", source.account())
        .put("kind", source.kind())
        .put("status", status)
        .put("waiting_for", waitingFor)
        .put("rows", source.rows())
        .put("succeeded", succeeded)
        .put("failed", failed)
        .put("pending", status == Status.CANCELLED ? 0 : left)
        .put("cancelled", status == Status.CANCELLED ? left : 0)
        .put("errors", List.of())
        .put("duplicate_of", source.duplicateOf())
        .put("retry_of", source.retryOf())
        .put("retried", retried)
        .put("approval", source.approval())
        .put("created_at", source.createdAt())
        .put("ended_at", endedAt)
        .put("version", version)
        .done()
        .mergeIn(new JsonObject(source.summary()));
  }
}
