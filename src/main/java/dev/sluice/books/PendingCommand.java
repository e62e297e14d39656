package dev.sluice.books;

import static java.util.Objects.requireNonNull;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A submitted command, and the promise of its result. */
final class PendingCommand<R> {

  private final Command<R> command;
  private final Context sender;
  private final Thread senderThread = Thread.currentThread();
  private final Promise<R> promise = Promise.promise();
  private @Nullable Future<R> outcome;

  PendingCommand(Command<R> command, Context sender) {
    this.command = command;
    this.sender = sender;
  }

  Future<R> future() {
    return promise.future();
  }

  /** Forgets the outcome of a batch that did not commit. */
  void reset() {
    outcome = null;
  }

  void declare(Needs needs) {
    if (outcome == null) {
      try {
        command.declare(needs);
      } catch (RuntimeException failure) {
        outcome = Future.failedFuture(failure);
      }
    }
  }

  void apply(Work work) {
    if (outcome == null) {
      try {
        outcome = Future.succeededFuture(work.run(command));
      } catch (RuntimeException failure) {
        outcome = Future.failedFuture(failure);
      }
    }
  }

  /**
   * Delivers the results. Call it only after the commit: even a rejection may depend on what an
   * earlier command of the batch did. Each submitting thread is woken once for all of its commands.
   */
  static void acknowledge(List<PendingCommand<?>> batch) {
    batch.stream()
        .collect(Collectors.groupingBy(pending -> pending.senderThread))
        .values()
        .forEach(
            group ->
                group.get(0).sender.runOnContext(back -> group.forEach(PendingCommand::settle)));
  }

  private void settle() {
    Future<R> settled = requireNonNull(outcome);
    sender.runOnContext(back -> promise.handle(settled));
  }

  void fail(Throwable failure) {
    sender.runOnContext(back -> promise.fail(failure));
  }
}
