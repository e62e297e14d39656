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
  private final Object source;
  private final long bodyBytes;
  private @Nullable Future<R> outcome;
  private boolean deferred;

  /** The most that any attempt has measured. */
  private Weight weight = Weight.NONE;

  private long requestedRows;
  private long loadedBytes;

  /** A command of the gateway itself, whose source is its class. */
  PendingCommand(Command<R> command, Context sender) {
    this(command, sender, command.getClass(), 0);
  }

  /** Commands with equal sources share one turn in the {@link HeavyQueue}. */
  PendingCommand(Command<R> command, Context sender, Object source, long bodyBytes) {
    this.command = command;
    this.sender = sender;
    this.source = source;
    this.bodyBytes = bodyBytes;
  }

  Object source() {
    return source;
  }

  Weight weight() {
    return weight;
  }

  /** Its weight without the count of rows to load, which is spent before it is applied. */
  Weight weightToApply() {
    return new Weight(0, weight.writtenRows(), weight.bytes());
  }

  boolean isUndecided() {
    return outcome == null && !deferred;
  }

  boolean isDeferred() {
    return deferred;
  }

  /** Leaves it out of this batch. */
  void defer() {
    outcome = null;
    deferred = true;
  }

  Future<R> future() {
    return promise.future();
  }

  /** Forgets the outcome of a batch that did not commit. */
  void reset() {
    outcome = null;
    deferred = false;
    requestedRows = 0;
  }

  void declare(Needs needs) {
    needs.startCommand();
    try {
      command.declare(needs);
    } catch (RuntimeException failure) {
      outcome = Future.failedFuture(failure);
    }
    requestedRows += needs.newRows();
    loadedBytes = needs.loadedBytes();
    weight = weight.atLeast(new Weight(requestedRows, 0, bodyBytes + loadedBytes));
  }

  void apply(Work work) {
    try {
      outcome = Future.succeededFuture(work.run(command));
    } catch (RuntimeException failure) {
      outcome = Future.failedFuture(failure);
    }
    weight =
        weight.atLeast(work.lastCommandWeight().plus(new Weight(0, 0, bodyBytes + loadedBytes)));
  }

  /**
   * Delivers the results. Call it only after the commit: even a rejection may depend on what an
   * earlier command of the batch did. Each submitting thread is woken once for all of its commands.
   */
  static void acknowledge(List<PendingCommand<?>> batch) {
    batch.stream()
        .filter(pending -> !pending.deferred)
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
    deferred = false;
    sender.runOnContext(back -> promise.fail(failure));
  }
}
