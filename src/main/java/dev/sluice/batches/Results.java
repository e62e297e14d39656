package dev.sluice.batches;

import dev.sluice.config.MasterKey;
import dev.sluice.database.ReadAllowance;
import dev.sluice.http.Page;
import dev.sluice.http.Reply;
import dev.sluice.http.Spreadsheet;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.apache.commons.csv.CSVFormat;

/**
 * Lists a batch's rows, optionally filtered by status or outcome, as pages or as a CSV download.
 */
record Results(
    Vertx vertx,
    BatchStore store,
    DeliveryStore deliveries,
    MasterKey key,
    Batch batch,
    Optional<Result.Status> status,
    Optional<String> outcome) {
  private static final int DOWNLOAD_ROWS = 1000;

  Future<Reply> page(Page page) {
    if (!page.range().contains(batch.source().createdAt())) {
      return Future.succeededFuture(Page.emptyReply());
    }
    return after(page.position().orElse(0L), page.rowsToRead(), page.allowance())
        .map(rows -> page.reply(rows, row -> Long.toString(row.item().line()), Result::toJson));
  }

  /** Streams the rows as CSV. Excel needs the byte-order mark to read it as UTF-8. */
  Reply download(ReadAllowance allowance) {
    AtomicLong lastLine = new AtomicLong();
    Reply.Chunks rest =
        () ->
            after(lastLine.get(), DOWNLOAD_ROWS, allowance)
                .map(
                    rows -> {
                      rows.forEach(row -> lastLine.set(row.item().line()));
                      Optional<String> cut = allowance.cut();
                      if (rows.size() < DOWNLOAD_ROWS) {
                        cut.map(Long::parseLong).ifPresent(lastLine::set);
                      }
                      return rows.isEmpty() && cut.isEmpty()
                          ? Optional.empty()
                          : Optional.of(csv(rows));
                    });
    Buffer head = Buffer.buffer("\uFEFF" + String.join(",", Result.FIELDS) + "\r\n");
    return Reply.streamed("text/csv; charset=utf-8", head, rest)
        .withHeader("content-disposition", "attachment; filename=\"" + batch.id() + ".csv\"");
  }

  private Future<List<Result>> after(long line, int limit, ReadAllowance allowance) {
    if (outcome.isPresent()) {
      return withOutcome(outcome.get(), line, limit, allowance);
    }
    // If some rows failed, a chunk may contain only one row with the requested status.
    boolean sparse =
        status.equals(Optional.of(Result.Status.FAILED))
            || (status.equals(Optional.of(Result.Status.SUCCEEDED)) && batch.failed() > 0);
    return store
        .chunks(batch.id(), line, status, 2L + (sparse ? limit : limit / Chunk.ROWS), allowance)
        .compose(
            chunks -> vertx.executeBlocking(() -> pick(chunks, line, limit, row -> true), false))
        .compose(
            rows -> deliveries.of(batch.source().kind(), rows).map(found -> with(rows, found)));
  }

  /** Asks for a chunk's worth more, since the first chunk may start before {@code line}. */
  private Future<List<Result>> withOutcome(
      String wanted, long line, int limit, ReadAllowance allowance) {
    return deliveries
        .withStatus(batch, wanted, line, (long) limit + Chunk.ROWS)
        .compose(
            found -> {
              Map<String, Delivery> byId = new HashMap<>();
              found.forEach(one -> byId.put(one.id(), one.delivery()));
              Long[] starts =
                  found.stream()
                      .map(DeliveryStore.Found::rowsBefore)
                      .distinct()
                      .toArray(Long[]::new);
              Predicate<Result> matches = row -> row.madeId().filter(byId::containsKey).isPresent();
              return store
                  .chunksAt(batch.id(), starts, allowance)
                  .compose(
                      chunks ->
                          vertx.executeBlocking(
                              () -> with(pick(chunks, line, limit, matches), byId), false));
            });
  }

  private static List<Result> with(List<Result> rows, Map<String, Delivery> byId) {
    return rows.stream().map(row -> row.with(byId)).toList();
  }

  private List<Result> pick(List<Chunk> chunks, long line, int limit, Predicate<Result> matches) {
    return chunks.stream()
        .flatMap(chunk -> Result.of(batch, chunk, key).stream())
        .filter(row -> row.item().line() > line && status.map(row.status()::equals).orElse(true))
        .filter(matches)
        .limit(limit)
        .toList();
  }

  private static Buffer csv(List<Result> rows) {
    StringBuilder text = new StringBuilder();
    try {
      for (Result row : rows) {
        JsonObject fields = row.toJson();
        JsonObject terms = fields.getJsonObject("terms");
        fields.put("terms", terms.isEmpty() ? null : terms.encode());
        CSVFormat.RFC4180.printRecord(
            text,
            Result.FIELDS.stream().map(name -> Spreadsheet.inert(fields.getValue(name))).toArray());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Buffer.buffer(text.toString());
  }
}
