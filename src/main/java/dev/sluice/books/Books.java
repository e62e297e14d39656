package dev.sluice.books;

import dev.sluice.Internal;
import dev.sluice.bus.Bus;
import dev.sluice.config.MasterKey;
import dev.sluice.http.Call;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * The internal double-entry ledger. Any thread may submit a command, and its future succeeds only
 * after a durable commit. Commands that wait together may commit in any order: to order two, submit
 * the second when the first has succeeded.
 */
public final class Books {
  private static final int MAX_WAITING_URGENT_REQUESTS = 64;

  /** Most new accounts are not for a block, so they must leave the urgent lane nearly empty. */
  private static final int URGENT_PLACES_FOR_NEW_ACCOUNTS = 8;

  private final Vertx vertx;
  private final CommandQueue queue;
  private final DebitControl debits;
  private final MasterKey masterKey;
  private final int maxWaitingRequests;
  private final Versions versions = new Versions();
  private final AtomicInteger waitingRequests = new AtomicInteger();
  private final AtomicInteger waitingUrgentRequests = new AtomicInteger();

  public Books(Vertx vertx, Bus bus, MasterKey masterKey, int maxWaitingRequests) {
    this(vertx, bus, masterKey, maxWaitingRequests, DebitControl.NONE);
  }

  @Internal
  public Books(
      Vertx vertx, Bus bus, MasterKey masterKey, int maxWaitingRequests, DebitControl debits) {
    this.debits = debits;
    this.vertx = vertx;
    this.queue = new CommandQueue(bus);
    this.masterKey = masterKey;
    this.maxWaitingRequests = maxWaitingRequests;
  }

  /**
   * Runs a command of the gateway itself. It is never rejected under load, so the caller must bound
   * how many it has in flight. After a {@link DatabaseUnavailable} the command may or may not have
   * committed.
   */
  public <R> Future<R> submit(Command<R> command) {
    PendingCommand<R> pending = new PendingCommand<>(command, vertx.getOrCreateContext());
    queue.add(pending);
    return pending.future();
  }

  /** Runs a request's command under its {@code Idempotency-Key}, if it has one. */
  public Future<Reply> answer(Call call, Command<Reply> command) {
    return answer(call, versions.guard(call, command), null);
  }

  /**
   * As {@link #answer}, for a response that holds a secret: its idempotency record is encrypted.
   */
  public Future<Reply> answerWithSecret(Call call, Command<Reply> command) {
    return answer(call, versions.guard(call, command), masterKey);
  }

  /** Runs a request's command with no idempotency record, for a request that needs none. */
  public <R> Future<R> submitFor(Call call, Command<R> command) {
    Command<R> guarded = versions.guard(call, command);
    Optional<Detour> detour = call.attachment(Detour.class);
    if (detour.isPresent()) {
      return detour.get().take(call, guarded, false);
    }
    return admit(
        call,
        Command.of(
            guarded::declare,
            work -> {
              work.actAs(call.caller());
              return guarded.apply(work);
            }));
  }

  /** Rejects a request if the queue is full, before any time is spent on reading its body. */
  public void requireRoom() {
    if (waitingRequests.get() >= maxWaitingRequests) {
      throw overloaded();
    }
  }

  DebitControl debits() {
    return debits;
  }

  /** Where a feature says how {@code If-Match} finds its objects. */
  @Internal
  public Versions versions() {
    return versions;
  }

  CommandQueue queue() {
    return queue;
  }

  private Future<Reply> answer(Call call, Command<Reply> command, @Nullable MasterKey encryption) {
    Optional<Detour> detour = call.attachment(Detour.class);
    return detour.isPresent()
        ? detour.get().take(call, command, encryption != null)
        : answerOnce(call, new IdempotentCommand(call, command, encryption));
  }

  private Future<Reply> answerOnce(Call call, IdempotentCommand command) {
    return admit(call, command)
        .recover(
            failure -> {
              if (!(failure instanceof IdempotentCommand.LargeReplay large)) {
                return Future.failedFuture(failure);
              }
              call.reserve(large.memoryBytes());
              return admit(call, command.finish(large));
            });
  }

  /** An urgent request that finds its own lane full is treated as any other. */
  private <R> Future<R> admit(Call call, Command<R> command) {
    PendingCommand<R> pending =
        new PendingCommand<>(
            command, vertx.getOrCreateContext(), call.caller().account(), call.bytes().length());
    if (call.isUrgent() && reserve(waitingUrgentRequests, MAX_WAITING_URGENT_REQUESTS)) {
      return addUrgent(pending);
    }
    if (!reserve(waitingRequests, maxWaitingRequests)) {
      return call.mayPrepareBlock()
              && reserve(waitingUrgentRequests, URGENT_PLACES_FOR_NEW_ACCOUNTS)
          ? addUrgent(pending)
          : Future.failedFuture(overloaded());
    }
    queue.add(pending);
    return pending.future().andThen(finished -> waitingRequests.decrementAndGet());
  }

  private <R> Future<R> addUrgent(PendingCommand<R> pending) {
    queue.addUrgent(pending);
    return pending.future().andThen(finished -> waitingUrgentRequests.decrementAndGet());
  }

  private static boolean reserve(AtomicInteger waiting, int most) {
    if (waiting.incrementAndGet() > most) {
      waiting.decrementAndGet();
      return false;
    }
    return true;
  }

  private Refusal overloaded() {
    return Refusal.unavailable(
        "overloaded", maxWaitingRequests + " requests are already waiting; try again shortly");
  }
}
