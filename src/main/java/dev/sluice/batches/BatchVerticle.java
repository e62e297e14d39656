package dev.sluice.batches;

import dev.sluice.books.Books;
import dev.sluice.bus.Bus;
import dev.sluice.bus.Rounds;
import dev.sluice.database.Database;
import dev.sluice.database.Signal;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;

/**
 * Runs batches round-robin, one chunk at a time, so that a long batch does not delay a short one.
 */
public final class BatchVerticle extends VerticleBase {
  static final Signal STARTED = new Signal("batches");

  private static final long RETRY_MILLIS = 1000;

  private final Bus bus;
  private final Books books;
  private final BatchStore store;
  private final Commands commands;
  private final Rounds rounds = new Rounds("A chunk of a batch", this::runNextChunk);

  /** The id of the batch that ran last in the current pass over the running batches. */
  private String lastBatchId = "";

  private boolean madeProgress;

  public BatchVerticle(Bus bus, Books books, Database database, Commands commands) {
    this.bus = bus;
    this.books = books;
    this.store = new BatchStore(database);
    this.commands = commands;
  }

  @Override
  public Future<?> start() {
    STARTED.subscribe(bus, rounds::wake);
    rounds.startEvery(vertx, RETRY_MILLIS);
    return Future.succeededFuture();
  }

  @Override
  public Future<?> stop() {
    rounds.stop();
    return Future.succeededFuture();
  }

  private Future<?> runNextChunk() {
    return store
        .runningAfter(lastBatchId)
        .compose(next -> next.map(this::advance).orElseGet(this::endPass));
  }

  /**
   * Runs the batch's next chunk. The pass continues even if that fails, so a broken batch cannot
   * starve the others.
   */
  private Future<Void> advance(BatchStore.Running running) {
    lastBatchId = running.id();
    rounds.wake();
    return running.batch().map(this::runChunk).orElseGet(Future::succeededFuture);
  }

  private Future<Void> runChunk(Batch batch) {
    return store
        .nextChunk(batch)
        .compose(chunk -> vertx.executeBlocking(() -> prepare(batch.source(), chunk), false))
        .compose(books::submit)
        .andThen(moved -> madeProgress |= moved.succeeded() && moved.result())
        .mapEmpty();
  }

  /** Starts another pass at once if any batch made progress. Otherwise the timer starts it. */
  private Future<Void> endPass() {
    if (madeProgress) {
      rounds.wake();
    }
    lastBatchId = "";
    madeProgress = false;
    return Future.succeededFuture();
  }

  private RunChunk prepare(Batch.Source source, Chunk chunk) {
    return new RunChunk(
        source,
        chunk,
        chunk.open(commands.masterKey()).stream()
            .map(item -> commands.attempt(source.kind(), source.account(), item.fields()))
            .toList());
  }
}
