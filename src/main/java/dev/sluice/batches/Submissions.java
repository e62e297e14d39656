package dev.sluice.batches;

import dev.sluice.accounts.Account;
import dev.sluice.accounts.AccountStore;
import dev.sluice.approvals.Approvals;
import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.database.Database;
import dev.sluice.http.Call;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.stellar.Rpc;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.WorkerExecutor;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;

/** Dry-runs the rows of a submission, and answers it. Accounts take turns. */
final class Submissions {
  private static final int MAX_WAITING_PER_ACCOUNT = 32;

  /** An error or a warning is held as text, as JSON, and in the response. */
  private static final int ERROR_BYTES = 768;

  /** A row's payee is held in a list, a set and a query while warnings are looked for. */
  private static final int PAYEE_BYTES = 512;

  /**
   * The most that a file is charged under a heap of 512 MiB. The largest briefly take more, which
   * the heap outside the budget covers: at this size, there is no room for a second beside it.
   */
  private static final long LARGEST_FILE_BYTES = 96L << 20;

  private final Vertx vertx;
  private final Books books;
  private final Database database;
  private final Commands commands;
  private final Optional<Rpc> rpc;
  private final BatchApproval approval;
  private final WorkerExecutor workers;
  private final UploadLimiter limiter;

  Submissions(
      Vertx vertx,
      Books books,
      Database database,
      Commands commands,
      int atOnce,
      Approvals approvals,
      Optional<Rpc> rpc) {
    this.vertx = vertx;
    this.books = books;
    this.database = database;
    this.commands = commands;
    this.rpc = rpc;
    this.approval = new BatchApproval(approvals, database);
    this.workers = vertx.createSharedWorkerExecutor("batch-files", atOnce);
    this.limiter = new UploadLimiter(atOnce, MAX_WAITING_PER_ACCOUNT);
  }

  /** Reads the submission in the caller's turn. */
  Future<Reply> answer(Call call, Supplier<Future<Submission>> read) {
    Context loop = vertx.getOrCreateContext();
    return limiter.run(
        start -> loop.runOnContext(turn -> start.run()),
        call.caller().account(),
        () ->
            read.get()
                .compose(submission -> validate(call, submission))
                .recover(Submissions::deferred)
                // Also on a worker thread: with an Idempotency-Key, this hashes the whole file.
                .compose(command -> offLoop(() -> books.answer(call, command)))
                .compose(reply -> reply));
  }

  /** Raises the memory that the request holds to this estimate, and returns the bytes charged. */
  static long reserveInAll(Call call, long estimate) {
    long bytes = Math.min(estimate, Math.max(LARGEST_FILE_BYTES, call.maxShareBytes() / 4 * 3));
    call.reserve(Math.max(0, bytes - call.heldBytes()));
    return bytes;
  }

  <T> Future<T> offLoop(Callable<T> job) {
    return workers.executeBlocking(job, false);
  }

  Commands commands() {
    return commands;
  }

  BatchApproval approval() {
    return approval;
  }

  Optional<Rpc> rpc() {
    return rpc;
  }

  BatchStore store() {
    return new BatchStore(database);
  }

  RecentPayments recentPayments() {
    return new RecentPayments(database);
  }

  private Future<Command<Reply>> validate(Call call, Submission asked) {
    return new DryRun(commands, asked.kind(), asked.account(), asked.parsed().items())
        .run(workers, chunk -> books.submitFor(call, chunk))
        .compose(
            tried ->
                new AccountStore(database)
                    .find(asked.account())
                    .compose(payer -> prepare(call, asked, payer.orElseThrow(), tried)));
  }

  private Future<Command<Reply>> prepare(
      Call call, Submission asked, Account payer, DryRun.Result tried) {
    reserveMore(call, ERROR_BYTES, asked.parsed().errors().size() + tried.errors().size());
    return warnings(call, asked, payer, tried)
        .compose(
            found -> {
              reserveMore(call, ERROR_BYTES, found.warnings().size());
              return offLoop(
                  () ->
                      SubmitBatch.prepare(
                          asked, payer, tried, found, approval, commands.masterKey()));
            });
  }

  private Future<Warnings.Found> warnings(
      Call call, Submission asked, Account payer, DryRun.Result tried) {
    if (!asked.dryRun()) {
      return Future.succeededFuture(Warnings.Found.NONE);
    }
    reserveMore(call, PAYEE_BYTES, tried.accepted().size());
    return new Warnings(this, payer, asked.kind(), tried.accepted()).find();
  }

  private static void reserveMore(Call call, int bytesEach, int count) {
    reserveInAll(call, call.heldBytes() + (long) bytesEach * count);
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
}
