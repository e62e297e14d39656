package dev.sluice.batches;

import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Refusal;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The rows of an ended batch that are to run again. A row that has failed stays failed, so the
 * choice holds for as long as the batch keeps the version at which it was read.
 *
 * @param original the batch, read before its chunks
 */
record Retry(Batch original, List<Part> parts) {
  /** A chunk's chosen lines, and the successors that it had before. */
  record Part(long rowsBefore, @Nullable String successors, List<Long> lines) {}

  void declare(Needs needs) {
    needs.row(BatchStore.ROWS, original.id());
  }

  /** Whether a batch with the same rows may have paid them since the original failed to. */
  boolean isRepeatedBy(Batch other) {
    return other.id().compareTo(original.id()) > 0
        && !original.id().equals(other.source().retryOf());
  }

  /** Under the original's lock, only the first of several requests finds it unchanged. */
  void requireCurrent(Work work) {
    if (work.find(BatchStore.ROWS, original.id()).orElseThrow().version() != original.version()) {
      throw Refusal.invalidStatus("rows of this batch have just been run again; read it again");
    }
  }

  /** Names the successor in each chosen row. */
  void record(Work work, String successor) {
    long rows = 0;
    for (Part part : parts) {
      JsonObject all = new JsonObject(Objects.requireNonNullElse(part.successors(), "{}"));
      all.put(successor, new JsonArray(part.lines()));
      work.put(
          BatchStore.SUCCESSORS,
          new BatchStore.Successors(original.id(), part.rowsBefore(), all.encode()));
      rows += part.lines().size();
    }
    original.retriedBy(rows).announce(work, "batch.retried");
  }
}
