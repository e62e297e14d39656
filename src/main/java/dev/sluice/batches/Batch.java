package dev.sluice.batches;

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
 * @param waitingFor the code of the temporary error, such as a pause, that blocks the batch
 */
record Batch(
    String id,
    Source source,
    Status status,
    @Nullable String waitingFor,
    long succeeded,
    long failed,
    @Nullable Instant endedAt,
    long version) {
  /** Only a running batch changes. */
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
      Instant createdAt) {}

  static Batch start(String id, Source source) {
    return new Batch(id, source, Status.RUNNING, null, 0, 0, null, 1);
  }

  long rowsDone() {
    return succeeded + failed;
  }

  boolean isNext(Chunk chunk) {
    return status == Status.RUNNING && rowsDone() == chunk.rowsBefore();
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
        version + 1);
  }

  Batch waiting(String code) {
    return new Batch(id, source, status, code, succeeded, failed, null, version + 1);
  }

  Batch cancelled(Instant now) {
    if (status != Status.RUNNING) {
      throw Refusal.invalidStatus("the batch is already " + Enums.name(status));
    }
    return new Batch(id, source, Status.CANCELLED, null, succeeded, failed, now, version + 1);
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
        .put("created_at", source.createdAt())
        .put("ended_at", endedAt)
        .put("version", version)
        .done()
        .mergeIn(new JsonObject(source.summary()));
  }
}
