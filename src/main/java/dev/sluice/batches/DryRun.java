package dev.sluice.batches;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.WorkerExecutor;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Rehearses a file chunk by chunk, so that requests share the books with it throughout. */
final class DryRun {
  /** Each is replayed before every chunk. */
  private static final int MAX_CORRIDORS = 250;

  private final Commands commands;
  private final Kind kind;
  private final String account;
  private final List<BatchRow> items;
  private final List<FileError> faults = new ArrayList<>();

  /**
   * Every chunk is undone, but a daily limit counts the whole file. So what earlier chunks sent
   * through each corridor goes ahead of the next as one remittance, and the limit's own rule
   * judges.
   */
  private final Map<String, BatchRow> sentByCorridor = new LinkedHashMap<>();

  private int start;

  DryRun(Commands commands, Kind kind, String account, List<BatchRow> items) {
    this.commands = commands;
    this.kind = kind;
    this.account = account;
    this.items = items;
  }

  /** The rows that would be refused. Fails with a refusal of the moment, such as a pause. */
  Future<List<FileError>> run(
      WorkerExecutor workers, Function<DryRunChunk, Future<List<Outcome>>> books) {
    Promise<List<FileError>> finished = Promise.promise();
    goOn(workers, books, finished);
    return finished.future();
  }

  private void goOn(
      WorkerExecutor workers,
      Function<DryRunChunk, Future<List<Outcome>>> books,
      Promise<List<FileError>> finished) {
    if (start >= items.size()) {
      finished.complete(faults);
      return;
    }
    workers
        .executeBlocking(this::nextChunk, false)
        .compose(books)
        .map(this::note)
        .onFailure(finished::fail)
        .onSuccess(
            next -> {
              start = next;
              goOn(workers, books, finished);
            });
  }

  private DryRunChunk nextChunk() {
    List<BatchRow> played = new ArrayList<>(sentByCorridor.values());
    played.addAll(Chunk.from(items, start));
    return new DryRunChunk(account, played.stream().map(this::step).toList());
  }

  private DryRunChunk.Step step(BatchRow item) {
    JsonObject request = item.fields().put(kind.amountField(), item.amount().toString());
    return new DryRunChunk.Step(
        item.asset(), item.amount(), commands.attempt(kind, account, request));
  }

  /** Gives where the next chunk starts. */
  private int note(List<Outcome> outcomes) {
    List<BatchRow> chunk = Chunk.from(items, start);
    List<Outcome> own = outcomes.subList(outcomes.size() - chunk.size(), outcomes.size());
    for (int index = 0; index < chunk.size(); index++) {
      BatchRow item = chunk.get(index);
      if (own.get(index) instanceof Outcome.Refused refused) {
        faults.add(new FileError(item.line(), refused.code(), refused.detail()));
      } else if (kind == Kind.REMITTANCES) {
        carry(item);
      }
    }
    return start + chunk.size();
  }

  private void carry(BatchRow item) {
    JsonObject fields = item.fields();
    String corridor = item.asset() + " " + fields.getValue("currency") + fields.getValue("country");
    if (sentByCorridor.size() == MAX_CORRIDORS && !sentByCorridor.containsKey(corridor)) {
      faults.add(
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
                sent.amount().plus(more.amount().min(sent.amount().headroom())),
                sent.request()));
  }
}
