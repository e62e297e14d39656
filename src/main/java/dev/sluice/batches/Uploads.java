package dev.sluice.batches;

import dev.sluice.Internal;
import dev.sluice.approvals.Approvals;
import dev.sluice.assets.AssetStore;
import dev.sluice.assets.Assets;
import dev.sluice.books.Books;
import dev.sluice.books.MaxFee;
import dev.sluice.database.Database;
import dev.sluice.http.Call;
import dev.sluice.http.Reply;
import dev.sluice.stellar.Rpc;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;

/** Handles an upload: parses the file, and submits its rows. */
public final class Uploads {
  /** While it is checked, a file is also held as decoded text, as rows and as sealed chunks. */
  private static final int FILE_COPIES = 6;

  private static final int ROW_BYTES = 768;

  private final AssetStore assets;
  private final BatchStore store;
  private final Commands commands;
  private final Submissions submissions;

  /** Looks at no chain, and keeps its approvals to itself. */
  public Uploads(Vertx vertx, Books books, Database database, Commands commands, int atOnce) {
    this(
        vertx,
        books,
        database,
        commands,
        atOnce,
        new Approvals(commands.masterKey()),
        Optional.empty());
  }

  @Internal
  public Uploads(
      Vertx vertx,
      Books books,
      Database database,
      Commands commands,
      int atOnce,
      Approvals approvals,
      Optional<Rpc> rpc) {
    this.assets = new AssetStore(database);
    this.store = new BatchStore(database);
    this.commands = commands;
    this.submissions = new Submissions(vertx, books, database, commands, atOnce, approvals, rpc);
  }

  Submissions submissions() {
    return submissions;
  }

  Future<Reply> handle(Call call) {
    Options options = Options.read(call.query(), call.header("Idempotency-Key").isPresent());
    return submissions.answer(
        call, () -> assets.all().compose(known -> prepare(call, options, known)));
  }

  private Future<Submission> prepare(Call call, Options options, Assets known) {
    MaxFee maxFee = MaxFee.read(call.query());
    return offLoop(() -> reserveMemory(call))
        .compose(reserved -> findMisread(call, options, known))
        .compose(
            misread ->
                offLoop(
                    () ->
                        new Submission(
                            call.caller().account(),
                            options.kind(),
                            options.dryRun(),
                            options.allowDuplicate(),
                            maxFee,
                            read(call, options, known),
                            misread,
                            Optional.empty())));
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
    return Submissions.reserveInAll(call, (long) FILE_COPIES * file.length() + contents);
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

  private <T> Future<T> offLoop(Callable<T> job) {
    return submissions.offLoop(job);
  }
}
