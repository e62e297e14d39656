package dev.sluice.batches;

import dev.sluice.config.MasterKey;
import dev.sluice.http.Json;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One row of a batch, with its result.
 *
 * @param outcome null until the row has run
 */
record Result(Batch batch, BatchRow item, @Nullable Outcome outcome) {
  static final List<String> FIELDS =
      List.of("line", "status", "id", "party", "asset", "amount", "note", "code", "detail");

  /** A row is pending until it runs or its batch is cancelled. */
  enum Status {
    PENDING,
    SUCCEEDED,
    FAILED,
    CANCELLED
  }

  /**
   * Read the batch before the chunk. Otherwise a row that has run could be reported as cancelled.
   */
  static List<Result> of(Batch batch, Chunk chunk, MasterKey key) {
    List<BatchRow> items = chunk.open(key);
    Optional<List<Outcome>> outcomes = Optional.ofNullable(chunk.outcomes()).map(Outcome::decode);
    return IntStream.range(0, items.size())
        .mapToObj(
            at -> new Result(batch, items.get(at), outcomes.map(all -> all.get(at)).orElse(null)))
        .toList();
  }

  Status status() {
    if (outcome == null) {
      return batch.status() == Batch.Status.CANCELLED ? Status.CANCELLED : Status.PENDING;
    }
    return outcome instanceof Outcome.Created ? Status.SUCCEEDED : Status.FAILED;
  }

  JsonObject toJson() {
    JsonObject request = item.fields();
    return new Json()
        .put("line", item.line())
        .put("status", status())
        .put("id", outcome instanceof Outcome.Created created ? created.id() : null)
        .put("party", request.getString(batch.source().kind().partyField()))
        .put("asset", item.asset())
        .put("amount", item.amount())
        .put("note", request.getString("description", request.getString("memo")))
        .put("code", outcome instanceof Outcome.Rejected rejected ? rejected.code() : null)
        .put("detail", outcome instanceof Outcome.Rejected rejected ? rejected.detail() : null)
        .done();
  }
}
