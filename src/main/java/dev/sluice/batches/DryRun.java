package dev.sluice.batches;

import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import io.vertx.core.Future;
import io.vertx.core.WorkerExecutor;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Dry-runs a file one chunk at a time, so that other requests can commit in between. */
final class DryRun {
  /** Bounds the work, because one remittance for each corridor is replayed before every chunk. */
  private static final int MAX_CORRIDORS = 250;

  private final Commands commands;
  private final Kind kind;
  private final String account;
  private final List<BatchRow> items;
  private final List<FileError> errors = new ArrayList<>();

  /**
   * The total that earlier chunks sent through each corridor. Every chunk is rolled back, but daily
   * limits must count the whole file, so each total is replayed as one remittance before the next
   * chunk and the normal limit check applies.
   */
  private final Map<String, BatchRow> sentByCorridor = new LinkedHashMap<>();

  /** The same for the withdrawal rules. Replayed remittances count there by themselves. */
  private final Map<Asset, Amount> sentByAsset = new HashMap<>();

  private final List<BatchRow> accepted = new ArrayList<>();
  private final Map<Long, Amount> fees = new HashMap<>();
  private int start;

  /**
   * What the rows would do.
   *
   * @param errors one for each row that would be rejected
   * @param fees by line, for the rows that are charged one
   */
  record Result(List<FileError> errors, List<BatchRow> accepted, Map<Long, Amount> fees) {}

  DryRun(Commands commands, Kind kind, String account, List<BatchRow> items) {
    this.commands = commands;
    this.kind = kind;
    this.account = account;
    this.items = items;
  }

  /** Fails on a temporary error, such as a pause. */
  Future<Result> run(WorkerExecutor workers, Function<DryRunChunk, Future<List<Outcome>>> books) {
    Result result = new Result(errors, accepted, fees);
    return items.isEmpty()
        ? Future.succeededFuture(result)
        : Steps.repeat(
                () ->
                    workers
                        .executeBlocking(this::nextChunk, false)
                        .compose(books)
                        .map(this::recordOutcomes))
            .map(result);
  }

  private DryRunChunk nextChunk() {
    List<BatchRow> rows = new ArrayList<>(sentByCorridor.values());
    rows.addAll(Chunk.from(items, start));
    return new DryRunChunk(
        account, Map.copyOf(sentByAsset), rows.stream().map(this::step).toList());
  }

  private DryRunChunk.Step step(BatchRow item) {
    JsonObject request = item.fields().put(kind.amountField(), item.amount().toString());
    // The fee is not known yet, so such a row gets all that a balance can hold.
    Amount needed = kind.addsFeeToAmount() ? Amount.MAX : item.amount();
    return new DryRunChunk.Step(item.asset(), needed, commands.attempt(kind, account, request));
  }

  /** Records a chunk's outcomes, and returns whether another chunk follows. */
  private boolean recordOutcomes(List<Outcome> outcomes) {
    List<BatchRow> chunk = Chunk.from(items, start);
    List<Outcome> own = outcomes.subList(outcomes.size() - chunk.size(), outcomes.size());
    for (int index = 0; index < chunk.size(); index++) {
      BatchRow item = chunk.get(index);
      if (own.get(index) instanceof Outcome.Rejected rejected) {
        errors.add(new FileError(item.line(), rejected.code(), rejected.detail()));
      } else if (own.get(index) instanceof Outcome.Created created) {
        accepted.add(item);
        if (!created.fee().isZero()) {
          fees.put(item.line(), created.fee());
        }
        if (kind == Kind.REMITTANCES) {
          addToCorridorTotal(item);
        } else {
          sentByAsset.merge(item.asset(), item.amount(), DryRun::cappedSum);
        }
      }
    }
    start += chunk.size();
    return start < items.size();
  }

  private static Amount cappedSum(Amount sent, Amount more) {
    return sent.plus(more.min(sent.headroom()));
  }

  private void addToCorridorTotal(BatchRow item) {
    JsonObject fields = item.fields();
    String corridor = item.asset() + " " + fields.getValue("currency") + fields.getValue("country");
    if (sentByCorridor.size() == MAX_CORRIDORS && !sentByCorridor.containsKey(corridor)) {
      errors.add(
          new FileError(
              item.line(),
              "too_many_corridors",
              "a file may have "
                  + MAX_CORRIDORS
                  + " combinations of asset, currency and country; put this row in another"));
      return;
    }
    sentByCorridor.merge(
        corridor,
        item,
        (sent, more) ->
            new BatchRow(
                sent.line(),
                sent.asset(),
                cappedSum(sent.amount(), more.amount()),
                sent.request()));
  }
}
