package dev.sluice.batches;

import dev.sluice.assets.AssetStore;
import dev.sluice.assets.Assets;
import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.database.Database;
import dev.sluice.http.Call;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.WorkerExecutor;
import java.util.concurrent.Callable;

/** Handles an upload: parses the file, dry-runs its rows and submits the batch. */
public final class Uploads {
  private static final int MAX_WAITING = 32;
  private static final long MAX_WAITING_BYTES = 64L << 20;

  private final Vertx vertx;
  private final Books books;
  private final AssetStore assets;
  private final Commands commands;
  private final WorkerExecutor workers;
  private final UploadLimiter limiter;

  public Uploads(Vertx vertx, Books books, Database database, Commands commands, int atOnce) {
    this.vertx = vertx;
    this.books = books;
    this.assets = new AssetStore(database);
    this.commands = commands;
    this.workers = vertx.createSharedWorkerExecutor("batch-files", atOnce);
    this.limiter = new UploadLimiter(atOnce, MAX_WAITING, MAX_WAITING_BYTES);
  }

  Future<Reply> handle(Call call) {
    Options options = Options.read(call.query());
    Context loop = vertx.getOrCreateContext();
    return limiter.run(
        start -> loop.runOnContext(turn -> start.run()),
        call.bytes().length(),
        () ->
            assets
                .all()
                .compose(known -> offLoop(() -> read(call, options, known)))
                .compose(parsed -> validate(call, options, parsed))
                .recover(Uploads::deferred)
                // Also on a worker thread: with an Idempotency-Key, this hashes the whole file.
                .compose(command -> offLoop(() -> books.answer(call, command)))
                .compose(reply -> reply));
  }

  private ParsedFile read(Call call, Options options, Assets known) {
    return ParsedFile.read(
        call.bytes().getBytes(),
        options,
        known,
        request -> commands.read(options.kind(), call.caller().account(), request));
  }

  private Future<Command<Reply>> validate(Call call, Options options, ParsedFile parsed) {
    String account = call.caller().account();
    return new DryRun(commands, options.kind(), account, parsed.items())
        .run(workers, chunk -> books.submitFor(call, chunk))
        .compose(
            errors ->
                offLoop(
                    () ->
                        SubmitBatch.prepare(
                            account, options, parsed, errors, commands.masterKey())));
  }

  /**
   * Wraps an API error, such as a pause, in a command that throws it. The idempotency check then
   * runs first, so a retried request still gets its original response.
   */
  private static Future<Command<Reply>> deferred(Throwable failure) {
    return failure instanceof Refusal refusal
        ? Future.succeededFuture(
            Command.of(
                needs -> {},
                work -> {
                  throw refusal;
                }))
        : Future.failedFuture(failure);
  }

  private <T> Future<T> offLoop(Callable<T> job) {
    return workers.executeBlocking(job, false);
  }
}
