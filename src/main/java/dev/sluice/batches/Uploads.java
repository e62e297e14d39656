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

/** Takes a file from its bytes to its answer: read, rehearse, judge. */
public final class Uploads {
  private static final int MAX_WAITING = 32;
  private static final long MAX_WAITING_BYTES = 64L << 20;

  private final Vertx vertx;
  private final Books books;
  private final AssetStore assets;
  private final Commands commands;
  private final WorkerExecutor workers;
  private final UploadLimiter turnstile;

  public Uploads(Vertx vertx, Books books, Database database, Commands commands, int atOnce) {
    this.vertx = vertx;
    this.books = books;
    this.assets = new AssetStore(database);
    this.commands = commands;
    this.workers = vertx.createSharedWorkerExecutor("batch-files", atOnce);
    this.turnstile = new UploadLimiter(atOnce, MAX_WAITING, MAX_WAITING_BYTES);
  }

  Future<Reply> answer(Call call) {
    Options options = Options.read(call.query());
    Context loop = vertx.getOrCreateContext();
    return turnstile.pass(
        start -> loop.runOnContext(turn -> start.run()),
        call.bytes().length(),
        () ->
            assets
                .all()
                .compose(known -> offLoop(() -> read(call, options, known)))
                .compose(sheet -> judge(call, options, sheet))
                .recover(Uploads::deferred)
                // Off the loop too: under an Idempotency-Key, this hashes the whole file.
                .compose(verdict -> offLoop(() -> books.answer(call, verdict)))
                .compose(answer -> answer));
  }

  private ParsedFile read(Call call, Options options, Assets known) {
    return ParsedFile.read(
        call.bytes().getBytes(),
        options,
        known,
        request -> commands.read(options.kind(), call.caller().account(), request));
  }

  private Future<Command<Reply>> judge(Call call, Options options, ParsedFile sheet) {
    String account = call.caller().account();
    return new DryRun(commands, options.kind(), account, sheet.items())
        .run(workers, chunk -> books.submitFor(call, chunk))
        .compose(
            faults ->
                offLoop(
                    () ->
                        SubmitBatch.prepare(
                            account, options, sheet, faults, commands.masterKey())));
  }

  /** A pause refuses from inside the books, so that a replay still gets its first answer. */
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
