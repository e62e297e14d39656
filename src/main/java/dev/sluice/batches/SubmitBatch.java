package dev.sluice.batches;

import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.config.MasterKey;
import dev.sluice.database.Enums;
import dev.sluice.database.Ids;
import dev.sluice.http.Json;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import io.vertx.core.json.JsonObject;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Builds the response to an upload, and starts the batch if the file is valid and this is not a dry
 * run. The balance and duplicates are checked here, in the commit that stores the idempotency
 * record.
 *
 * @param misreadDigest the digest of a batch in which release 0.1.0 ran the same rows
 * @param errors the errors from parsing and from the dry run
 * @param chunks the encrypted rows, or empty if the file will not run
 */
record SubmitBatch(
    String id,
    String account,
    Options options,
    ParsedFile parsed,
    Map<Asset, BigInteger> totals,
    String digest,
    Optional<String> misreadDigest,
    List<FileError> errors,
    List<Chunk> chunks)
    implements Command<Reply> {
  /** Hashes and encrypts every row, so do not call it on an event loop. */
  static SubmitBatch prepare(
      String account,
      Options options,
      ParsedFile parsed,
      List<FileError> dryRunErrors,
      Optional<String> misreadDigest,
      MasterKey key) {
    String id = Ids.next("bat");
    List<FileError> errors = new ArrayList<>(parsed.errors());
    errors.addAll(dryRunErrors);
    Map<Asset, BigInteger> totals = new TreeMap<>(Comparator.comparing(Asset::toString));
    parsed.items().forEach(item -> totals.merge(item.asset(), stroops(item), BigInteger::add));
    // A file that was only partly parsed gets a unique digest, so it is never a duplicate.
    String digest =
        parsed.errors().isEmpty()
            ? new RowDigest(key, account, options.kind())
                .of(parsed.items().stream().map(BatchRow::fields))
            : id;
    List<Chunk> chunks =
        options.dryRun() || !errors.isEmpty() ? List.of() : Chunk.seal(id, parsed.items(), key);
    return new SubmitBatch(
        id, account, options, parsed, totals, digest, misreadDigest, errors, chunks);
  }

  @Override
  public void declare(Needs needs) {
    needs.row(BatchStore.BY_DIGEST, digest);
    misreadDigest.ifPresent(misread -> needs.row(BatchStore.BY_DIGEST, misread));
    totals.keySet().forEach(asset -> needs.balance(account, asset));
  }

  @Override
  public Reply apply(Work work) {
    Optional<Batch> earlier =
        work.find(BatchStore.BY_DIGEST, digest)
            .or(() -> misreadDigest.flatMap(misread -> work.find(BatchStore.BY_DIGEST, misread)));
    List<FileError> all = new ArrayList<>(errors);
    totals.forEach(
        (asset, total) ->
            shortfall(asset, total, work.balance(account, asset)).ifPresent(all::add));
    all.sort(Comparator.comparingLong(FileError::line));
    JsonObject findings = findings(all, earlier);
    if (options.dryRun()) {
      return Reply.ok(findings);
    }
    if (earlier.isPresent() && !options.allowDuplicate()) {
      return refusal(duplicate(earlier.get()), findings);
    }
    return all.isEmpty()
        ? Reply.created(start(work, earlier).toJson())
        : refusal(invalid(all), findings);
  }

  private Batch start(Work work, Optional<Batch> earlier) {
    Batch batch =
        Batch.start(
            id,
            new Batch.Source(
                account,
                options.kind(),
                digest,
                earlier.map(Batch::id).orElse(null),
                parsed.rows(),
                summary().done().encode(),
                work.now()));
    work.put(BatchStore.BY_DIGEST, batch);
    chunks.forEach(chunk -> work.put(BatchStore.NEW_CHUNKS, chunk));
    work.raise(BatchVerticle.STARTED);
    return batch.announce(work, "batch.created");
  }

  /** Reports insufficient funds once, at the row where the balance runs out. */
  private Optional<FileError> shortfall(Asset asset, BigInteger total, Amount available) {
    Amount left = available;
    for (BatchRow item : parsed.items()) {
      if (item.asset().equals(asset)) {
        if (item.amount().exceeds(left)) {
          return Optional.of(
              new FileError(
                  item.line(),
                  "insufficient_funds",
                  "the balance runs out at this row: the file needs %s %s, and %s is available"
                      .formatted(Amount.format(total), asset.code(), available)));
        }
        left = left.minus(item.amount());
      }
    }
    return Optional.empty();
  }

  private Json summary() {
    List<Json> sums =
        totals.entrySet().stream()
            .map(
                total ->
                    new Json()
                        .put("asset", total.getKey())
                        .put("amount", Amount.format(total.getValue())))
            .toList();
    return new Json().put("totals", sums).put("ignored_columns", parsed.ignoredColumns());
  }

  private JsonObject findings(List<FileError> all, Optional<Batch> earlier) {
    return summary()
        .put("kind", options.kind())
        .put("rows", parsed.rows())
        .put("errors", all.stream().map(FileError::toJson).toList())
        .put("duplicate_of", earlier.map(Batch::id).orElse(null))
        .put("columns", parsed.columns())
        .put("format", parsed.format())
        .done();
  }

  private static Refusal duplicate(Batch earlier) {
    return Refusal.conflict(
        "duplicate_batch",
        "the same rows were sent at %s as %s (%s, %s succeeded); set allow_duplicate=true to pay them again"
            .formatted(
                earlier.source().createdAt(),
                earlier.id(),
                Enums.name(earlier.status()),
                earlier.succeeded()));
  }

  private static Refusal invalid(List<FileError> all) {
    return Refusal.rule(
        "invalid_rows",
        "nothing was moved, since the file has %s; line %s: %s"
            .formatted(
                all.size() == 1 ? "an error" : all.size() + " errors",
                all.get(0).line(),
                all.get(0).detail()));
  }

  private static Reply refusal(Refusal refusal, JsonObject findings) {
    Reply bare = refusal.reply();
    return Reply.json(bare.status(), bare.body().toJsonObject().mergeIn(findings));
  }

  private static BigInteger stroops(BatchRow item) {
    return BigInteger.valueOf(item.amount().stroops());
  }
}
