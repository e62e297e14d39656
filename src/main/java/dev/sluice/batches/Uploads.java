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
import io.vertx.core.buffer.Buffer;
import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;

/** Handles an upload: parses the file, dry-runs its rows and submits the batch. */
public final class Uploads {
  private static final int MAX_WAITING_PER_ACCOUNT = 32;

  /** While it is checked, a file is also held as decoded text, as rows and as sealed chunks. */
  private static final int FILE_COPIES = 6;

  private static final int ROW_BYTES = 768;

  /** An error is held as text, as JSON, and in the response. */
  private static final int ERROR_BYTES = 768;

  /**
   * The most that a file is charged under a heap of 512 MiB. The largest briefly take more, which
   * the heap outside the budget covers: at this size, there is no room for a second beside it.
   */
  private static final long LARGEST_FILE_BYTES = 96L << 20;

  private final Vertx vertx;
  private final Books books;
  private final AssetStore assets;
  private final BatchStore store;
  private final Commands commands;
  private final WorkerExecutor workers;
  private final UploadLimiter limiter;

  public Uploads(Vertx vertx, Books books, Database database, Commands commands, int atOnce) {
    this.vertx = vertx;
    this.books = books;
    this.assets = new AssetStore(database);
    this.store = new BatchStore(database);
    this.commands = commands;
    this.workers = vertx.createSharedWorkerExecutor("batch-files", atOnce);
    this.limiter = new UploadLimiter(atOnce, MAX_WAITING_PER_ACCOUNT);
  }

  Future<Reply> handle(Call call) {
    Options options = Options.read(call.query(), call.header("Idempotency-Key").isPresent());
    Context loop = vertx.getOrCreateContext();
    return limiter.run(
        start -> loop.runOnContext(turn -> start.run()),
        call.caller().account(),
        () ->
            assets
                .all()
                .compose(known -> prepare(call, options, known))
                .recover(Uploads::deferred)
                // Also on a worker thread: with an Idempotency-Key, this hashes the whole file.
                .compose(command -> offLoop(() -> books.answer(call, command)))
                .compose(reply -> reply));
  }

  private Future<Command<Reply>> prepare(Call call, Options options, Assets known) {
    return offLoop(() -> reserveMemory(call))
        .compose(reserved -> findMisread(call, options, known))
        .compose(
            misread ->
                offLoop(() -> read(call, options, known))
                    .compose(parsed -> validate(call, options, parsed, misread)));
  }

  /** Finds the digest of a batch in which release 0.1.0 ran the same rows, however it read them. */
  private Future<Optional<String>> findMisread(Call call, Options options, Assets known) {
    String account = call.caller().account();
    FirstReaderDigests digests =
        new FirstReaderDigests(
            options, known, new RowDigest(commands.masterKey(), account, options.kind()));
    return store
        .firstReaderRowCounts(account, options.kind())
        .compose(
            sizes ->
                sizes.isEmpty()
                    ? Future.succeededFuture(Set.<String>of())
                    : offLoop(() -> digests.of(call.bytes().getBytes(), sizes)))
        .compose(store::firstReaderDigest);
  }

  private ParsedFile read(Call call, Options options, Assets known) {
    return ParsedFile.read(
        call.bytes().getBytes(),
        options,
        known,
        request -> commands.read(options.kind(), call.caller().account(), request));
  }

  /** Reserves the memory that reading the file will take, and returns its size in bytes. */
  private static long reserveMemory(Call call) {
    Buffer file = call.bytes();
    long contents =
        Workbook.isZip(file.getBytes(0, Math.min(4, file.length())))
            ? workbookBytes(file)
            : ROW_BYTES * countLines(file);
    return reserveInAll(call, (long) FILE_COPIES * file.length() + contents);
  }

  private static long reserveInAll(Call call, long estimate) {
    long bytes = Math.min(estimate, Math.max(LARGEST_FILE_BYTES, call.maxShareBytes() / 4 * 3));
    call.reserve(Math.max(0, bytes - call.heldBytes()));
    return bytes;
  }

  /** A workbook's size says little about its contents, so they are measured. */
  private static long workbookBytes(Buffer file) {
    try {
      WorkbookBounds bounds = WorkbookBounds.check(file.getBytes());
      return bounds.heapBytes() + ROW_BYTES * Math.min(bounds.rows(), ParsedFile.MAX_ROWS);
    } catch (IOException | RuntimeException reportedWhenItIsRead) {
      return 0;
    }
  }

  private static long countLines(Buffer file) {
    long lines = 0;
    for (int at = 0; at < file.length() && lines < ParsedFile.MAX_ROWS; at++) {
      // A line ends with LF, CR or both.
      byte next = file.getByte(at);
      if (next == '\r' || (next == '\n' && (at == 0 || file.getByte(at - 1) != '\r'))) {
        lines++;
      }
    }
    return lines;
  }

  private Future<Command<Reply>> validate(
      Call call, Options options, ParsedFile parsed, Optional<String> misread) {
    String account = call.caller().account();
    return new DryRun(commands, options.kind(), account, parsed.items())
        .run(workers, chunk -> books.submitFor(call, chunk))
        .compose(
            errors -> {
              long errorBytes = (long) ERROR_BYTES * (parsed.errors().size() + errors.size());
              reserveInAll(call, call.heldBytes() + errorBytes);
              return offLoop(
                  () ->
                      SubmitBatch.prepare(
                          account, options, parsed, errors, misread, commands.masterKey()));
            });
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
