package dev.sluice.batches;

import dev.sluice.books.MaxFee;
import dev.sluice.config.MasterKey;
import dev.sluice.http.Json;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One row of a batch, with its result.
 *
 * @param outcome null until the row has run
 * @param successor the batch that ran it again
 * @param delivery null if it made nothing, and until {@link #with} has added it
 */
record Result(
    Batch batch,
    BatchRow item,
    @Nullable Outcome outcome,
    @Nullable String successor,
    @Nullable Delivery delivery) {
  static final List<String> FIELDS =
      List.of(
          "line",
          "status",
          "id",
          "party",
          "asset",
          "amount",
          "note",
          "code",
          "detail",
          "outcome",
          "failure_code",
          "failure_detail",
          "successor",
          "terms");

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
    Map<Long, String> successors = chunk.successorsByLine();
    return IntStream.range(0, items.size())
        .mapToObj(
            at ->
                new Result(
                    batch,
                    items.get(at),
                    outcomes.map(all -> all.get(at)).orElse(null),
                    successors.get(items.get(at).line()),
                    null))
        .toList();
  }

  Status status() {
    if (outcome == null) {
      return batch.status() == Batch.Status.CANCELLED ? Status.CANCELLED : Status.PENDING;
    }
    return outcome instanceof Outcome.Created ? Status.SUCCEEDED : Status.FAILED;
  }

  Optional<String> madeId() {
    return outcome instanceof Outcome.Created made ? Optional.of(made.id()) : Optional.empty();
  }

  Result with(Map<String, Delivery> byId) {
    return new Result(batch, item, outcome, successor, madeId().map(byId::get).orElse(null));
  }

  /** Whether its money never left or is back, and no other batch has taken it over. */
  boolean isRetryable() {
    return successor == null
        && switch (status()) {
          case PENDING -> false;
          case SUCCEEDED -> delivery != null && delivery.hasFailed();
          case FAILED, CANCELLED -> true;
        };
  }

  /** The other fields that decide who is paid. Only approvers need the beneficiary. */
  private JsonObject terms(JsonObject request) {
    Kind kind = batch.source().kind();
    JsonObject terms = request.copy();
    List.of(
            kind.partyField(),
            kind.amountField(),
            "asset",
            "description",
            "memo",
            "metadata",
            "proof_commitment",
            MaxFee.FIELD)
        .forEach(terms::remove);
    if (batch.source().approval() == null) {
      terms.remove("beneficiary");
    }
    return terms;
  }

  JsonObject toJson() {
    JsonObject request = item.fields();
    return new Json()
        .put("line", item.line())
        .put("status", status())
        .put("id", madeId().orElse(null))
        .put("party", request.getString(batch.source().kind().partyField()))
        .put("asset", item.asset())
        .put("amount", item.amount())
        .put("note", request.getString("description", request.getString("memo")))
        .put("code", outcome instanceof Outcome.Rejected rejected ? rejected.code() : null)
        .put("detail", outcome instanceof Outcome.Rejected rejected ? rejected.detail() : null)
        .put("outcome", delivery == null ? null : delivery.status())
        .put("failure_code", delivery == null ? null : delivery.failureCode())
        .put("failure_detail", delivery == null ? null : delivery.explain(batch.source().kind()))
        .put("successor", successor)
        .put("terms", terms(request))
        .done();
  }
}
