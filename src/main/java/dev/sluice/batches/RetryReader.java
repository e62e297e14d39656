package dev.sluice.batches;

import dev.sluice.books.MaxFee;
import dev.sluice.database.ReadAllowance;
import dev.sluice.http.Call;
import dev.sluice.http.Refusal;
import dev.sluice.http.StrictJson;
import io.vertx.core.Future;
import io.vertx.core.json.JsonArray;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Reads one request to run rows again, and collects those rows a few chunks at a time. */
final class RetryReader {
  private static final int CHUNKS_AT_ONCE = 5;

  /** A row is held as text, and again in its sealed chunk. */
  private static final int REQUEST_COPIES = 3;

  private static final int ROW_BYTES = 256;

  private final Call call;
  private final Submissions services;
  private final DeliveryStore deliveries;
  private final Batch batch;
  private final Optional<Set<Long>> lines;
  private final List<BatchRow> items = new ArrayList<>();
  private final List<Retry.Part> parts = new ArrayList<>();
  private long lastLine;

  RetryReader(Call call, Submissions services, DeliveryStore deliveries, Batch batch) {
    this.call = call;
    this.services = services;
    this.deliveries = deliveries;
    this.batch = batch;
    this.lines = lines(call);
  }

  Future<Submission> read() {
    if (!call.caller().is(batch.source().account())) {
      throw Refusal.forbidden("only the batch's own account can run its rows again");
    }
    if (batch.status() == Batch.Status.RUNNING) {
      throw Refusal.invalidStatus("the batch is still running; wait for its end, or cancel it");
    }
    return Steps.repeat(this::readNextChunks).map(done -> submission());
  }

  private static Optional<Set<Long>> lines(Call call) {
    if (!call.body().has("lines")) {
      return Optional.empty();
    }
    if (StrictJson.parse(call.bytes()).getValue("lines") instanceof JsonArray given
        && !given.isEmpty()
        && given.size() <= ParsedFile.MAX_ROWS
        && given.stream().allMatch(line -> line instanceof Integer || line instanceof Long)) {
      return Optional.of(
          given.stream().map(line -> ((Number) line).longValue()).collect(Collectors.toSet()));
    }
    throw Refusal.invalid("lines", "must be a list of 1 to 50,000 line numbers");
  }

  private Future<Boolean> readNextChunks() {
    return services
        .store()
        .chunks(batch.id(), lastLine, Optional.empty(), CHUNKS_AT_ONCE, ReadAllowance.UNLIMITED)
        .compose(
            chunks -> {
              Future<Void> read = Future.succeededFuture();
              for (Chunk chunk : chunks) {
                read = read.compose(before -> readChunk(chunk));
              }
              return read.map(chunks.size() == CHUNKS_AT_ONCE);
            });
  }

  private Future<Void> readChunk(Chunk chunk) {
    lastLine = chunk.lastLine();
    return services
        .offLoop(() -> Result.of(batch, chunk, services.commands().masterKey()))
        .compose(
            rows ->
                deliveries
                    .of(batch.source().kind(), rows)
                    .compose(found -> services.offLoop(() -> choose(chunk, rows, found))))
        .map(this::keep)
        .mapEmpty();
  }

  private boolean keep(List<BatchRow> chosen) {
    long characters = chosen.stream().mapToLong(row -> row.request().length()).sum();
    Submissions.reserveInAll(
        call, call.heldBytes() + (long) ROW_BYTES * chosen.size() + REQUEST_COPIES * characters);
    return items.addAll(chosen);
  }

  private List<BatchRow> choose(Chunk chunk, List<Result> rows, Map<String, Delivery> found) {
    List<BatchRow> chosen =
        rows.stream()
            .filter(row -> lines.map(only -> only.contains(row.item().line())).orElse(true))
            .filter(row -> row.with(found).isRetryable())
            .map(row -> row.item().withoutMaxFee())
            .toList();
    if (!chosen.isEmpty()) {
      List<Long> numbers = chosen.stream().map(BatchRow::line).toList();
      parts.add(new Retry.Part(chunk.rowsBefore(), chunk.successors(), numbers));
    }
    return chosen;
  }

  private Submission submission() {
    Set<Long> missed = new TreeSet<>(lines.orElse(Set.of()));
    items.forEach(item -> missed.remove(item.line()));
    if (!missed.isEmpty() || items.isEmpty()) {
      throw Refusal.conflict(
          "not_retryable",
          (missed.isEmpty() ? "no row" : "no row at line " + missed.iterator().next())
              + " can run again: only one that failed or was stopped can, and only once");
    }
    Batch.Source source = batch.source();
    return new Submission(
        source.account(),
        source.kind(),
        call.queryFlag("dry_run").orElse(false),
        call.queryFlag("allow_duplicate").orElse(false),
        MaxFee.read(call.query()),
        new ParsedFile(items.size(), items, List.of(), List.of(), List.of(), null),
        Optional.of(source.digest()),
        Optional.of(new Retry(batch, parts)));
  }
}
