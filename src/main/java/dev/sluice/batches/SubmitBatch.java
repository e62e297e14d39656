package dev.sluice.batches;

import dev.sluice.accounts.Account;
import dev.sluice.accounts.AccountStore;
import dev.sluice.approvals.Approval;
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
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds the response to an upload, and starts the batch if the file is valid and this is not a dry
 * run. The balance and duplicates are checked here, in the commit that stores the idempotency
 * record.
 *
 * @param feeOnTop what a row takes from the balance beyond its amount, in stroops
 * @param errors the errors from parsing and from the dry run
 * @param chunks the encrypted rows, or empty if the file will not run
 */
record SubmitBatch(
    String id,
    Submission asked,
    ToLongFunction<BatchRow> feeOnTop,
    Map<Asset, BigInteger> totals,
    Map<Asset, BigInteger> fees,
    String digest,
    List<FileError> errors,
    Warnings.Found found,
    List<Chunk> chunks,
    BatchApproval approval)
    implements Command<Reply> {
  /** Hashes and encrypts every row, so do not call it on an event loop. */
  static SubmitBatch prepare(
      Submission asked,
      Account payer,
      DryRun.Result tried,
      Warnings.Found found,
      BatchApproval approval,
      MasterKey key) {
    String id = Ids.next("bat");
    ParsedFile parsed = asked.parsed();
    List<FileError> errors = new ArrayList<>(parsed.errors());
    errors.addAll(tried.errors());
    // A file that was only partly parsed gets a unique digest, so it is never a duplicate.
    String digest =
        parsed.errors().isEmpty()
            ? new RowDigest(key, asked.account(), asked.kind())
                .of(parsed.items().stream().map(BatchRow::fields))
            : id;
    Function<BatchRow, Amount> fee = item -> tried.fees().getOrDefault(item.line(), Amount.ZERO);
    // The rows run later, so each is held to the fee that was confirmed or approved.
    boolean holdsFees =
        asked.kind().hasFees() && (asked.maxFee().most().isPresent() || payer.quorum() != null);
    List<Chunk> chunks =
        asked.dryRun() || !errors.isEmpty()
            ? List.of()
            : Chunk.seal(
                id,
                parsed.items().stream()
                    .map(item -> holdsFees ? item.withMaxFee(fee.apply(item)) : item)
                    .toList(),
                key);
    ToLongFunction<BatchRow> feeOnTop =
        item -> asked.kind().addsFeeToAmount() ? fee.apply(item).stroops() : 0;
    return new SubmitBatch(
        id,
        asked,
        feeOnTop,
        sumByAsset(parsed.items(), item -> cost(item, feeOnTop)),
        asked.kind().hasFees() ? sumByAsset(parsed.items(), fee) : Map.of(),
        digest,
        errors,
        found,
        chunks,
        approval);
  }

  @Override
  public void declare(Needs needs) {
    needs.row(AccountStore.BY_ID, asked.account());
    digests().forEach(each -> needs.row(BatchStore.BY_DIGEST, each));
    asked.retry().ifPresent(retry -> retry.declare(needs));
    totals.keySet().forEach(asset -> needs.balance(asked.account(), asset));
  }

  @Override
  public Reply apply(Work work) {
    asked.retry().ifPresent(retry -> retry.requireCurrent(work));
    Optional<Batch> earlier =
        digests()
            .flatMap(each -> work.find(BatchStore.BY_DIGEST, each).stream())
            .filter(same -> asked.retry().map(retry -> retry.isRepeatedBy(same)).orElse(true))
            .findFirst();
    List<FileError> all = new ArrayList<>(errors);
    totals.forEach(
        (asset, total) ->
            shortfall(asset, total, work.balance(asked.account(), asset)).ifPresent(all::add));
    all.sort(Comparator.comparingLong(FileError::line));
    boolean isShared = AccountStore.get(work, asked.account()).quorum() != null;
    JsonObject findings = findings(all, earlier);
    if (asked.dryRun()) {
      return Reply.ok(findings.mergeIn(advice(isShared)));
    }
    if (earlier.isPresent() && !asked.allowDuplicate()) {
      return refusal(duplicate(earlier.get()), findings);
    }
    if (!all.isEmpty()) {
      return refusal(invalid(all), findings);
    }
    fees.values().forEach(fee -> asked.maxFee().require(new Amount(fee.longValueExact())));
    if (!isShared) {
      return Reply.created(start(work, earlier, null).toJson());
    }
    String approvalId = Ids.next(Approval.PREFIX);
    Batch batch = start(work, earlier, approvalId);
    return approval.ask(work, approvalId, batch, request(earlier));
  }

  private Stream<String> digests() {
    return Stream.concat(Stream.of(digest), asked.relatedDigest().stream());
  }

  private Batch start(Work work, Optional<Batch> earlier, @Nullable String approvalId) {
    // Only one batch with a digest may name no other, even if this one repeats it by right.
    Optional<Batch> repeated = earlier.or(() -> work.find(BatchStore.BY_DIGEST, digest));
    Batch batch =
        Batch.start(
            id,
            new Batch.Source(
                asked.account(),
                asked.kind(),
                digest,
                repeated.map(Batch::id).orElse(null),
                asked.parsed().rows(),
                summary().done().encode(),
                work.now(),
                retryOf(),
                approvalId));
    work.put(BatchStore.BY_DIGEST, batch);
    chunks.forEach(chunk -> work.put(BatchStore.NEW_CHUNKS, chunk));
    asked.retry().ifPresent(retry -> retry.record(work, id));
    work.raise(BatchVerticle.STARTED);
    return batch.announce(work, "batch.created");
  }

  private @Nullable String retryOf() {
    return asked.retry().map(retry -> retry.original().id()).orElse(null);
  }

  /** What the approvers see beside the totals. */
  private JsonObject request(Optional<Batch> earlier) {
    return new Json()
        .put("kind", asked.kind())
        .put("rows", asked.parsed().rows())
        .put("fees", amounts(fees))
        .put("retry_of", retryOf())
        .put("duplicate_of", earlier.map(Batch::id).orElse(null))
        .done();
  }

  /** The fields that only a dry run has. */
  private JsonObject advice(boolean isShared) {
    return new Json()
        .put("warnings", found.warnings().stream().map(FileError::toJson).toList())
        .put("unchecked_rows", found.uncheckedRows())
        .put("wallet_rows", found.walletRows())
        .put("fees", amounts(fees))
        .put("needs_approval", isShared)
        .put(
            "lines",
            asked.retry().isEmpty()
                ? null
                : asked.parsed().items().stream().map(BatchRow::line).toList())
        .done();
  }

  /** Reports insufficient funds once, at the row where the balance runs out. */
  private Optional<FileError> shortfall(Asset asset, BigInteger total, Amount available) {
    Amount left = available;
    for (BatchRow item : asked.parsed().items()) {
      if (item.asset().equals(asset)) {
        if (cost(item, feeOnTop).exceeds(left)) {
          return Optional.of(
              new FileError(
                  item.line(),
                  "insufficient_funds",
                  "the balance runs out at this row: the file needs %s %s, and %s is available"
                      .formatted(Amount.format(total), asset.code(), available)));
        }
        left = left.minus(cost(item, feeOnTop));
      }
    }
    return Optional.empty();
  }

  /** The dry run has debited this sum, so it cannot overflow. */
  private static Amount cost(BatchRow item, ToLongFunction<BatchRow> feeOnTop) {
    return item.amount().plus(new Amount(feeOnTop.applyAsLong(item)));
  }

  private Json summary() {
    return new Json()
        .put("totals", amounts(totals))
        .put("ignored_columns", asked.parsed().ignoredColumns());
  }

  private static List<Json> amounts(Map<Asset, BigInteger> sums) {
    return sums.entrySet().stream()
        .map(
            sum ->
                new Json().put("asset", sum.getKey()).put("amount", Amount.format(sum.getValue())))
        .toList();
  }

  private JsonObject findings(List<FileError> all, Optional<Batch> earlier) {
    return summary()
        .put("kind", asked.kind())
        .put("rows", asked.parsed().rows())
        .put("errors", all.stream().map(FileError::toJson).toList())
        .put("duplicate_of", earlier.map(Batch::id).orElse(null))
        .put("columns", asked.parsed().columns())
        .put("format", asked.parsed().format())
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

  private static Map<Asset, BigInteger> sumByAsset(
      List<BatchRow> items, Function<BatchRow, Amount> part) {
    Map<Asset, BigInteger> sums = new TreeMap<>(Comparator.comparing(Asset::toString));
    items.forEach(
        item ->
            sums.merge(
                item.asset(), BigInteger.valueOf(part.apply(item).stroops()), BigInteger::add));
    return sums;
  }
}
