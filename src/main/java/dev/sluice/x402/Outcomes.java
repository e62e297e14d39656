package dev.sluice.x402;

import dev.sluice.books.Books;
import dev.sluice.bus.Bus;
import dev.sluice.bus.Rounds;
import dev.sluice.database.Database;
import dev.sluice.http.Refusal;
import dev.sluice.payouts.Sponsored;
import dev.sluice.payouts.SponsoredStore;
import dev.sluice.payouts.Sponsorships;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.VerticleBase;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Notifies requests that await a settlement of its outcome, whichever replica recorded it. It also
 * fails settlements that got no channel in time.
 */
public final class Outcomes extends VerticleBase {
  private static final long ROUND_EVERY_MILLIS = 500;
  private static final int MAX_WAITERS_PER_PAYMENT = 8;
  private static final int EXPIRIES_PER_ROUND = 500;

  private final Books books;
  private final Bus bus;
  private final SponsoredStore store;
  private final Rounds rounds = new Rounds("Following x402 settlements", this::round);

  /** Bounded by {@link Facilitator}, which rejects new settlements when too many are waiting. */
  private final Map<Promise<Sponsored>, String> waiting = new ConcurrentHashMap<>();

  private final Map<String, Integer> waitersByPayment = new ConcurrentHashMap<>();

  public Outcomes(Books books, Bus bus, Database database) {
    this.books = books;
    this.bus = bus;
    this.store = new SponsoredStore(database);
  }

  @Override
  public Future<?> start() {
    rounds.startEvery(vertx, ROUND_EVERY_MILLIS);
    Sponsored.ENDED.subscribe(bus, rounds::wake);
    return Future.succeededFuture();
  }

  @Override
  public Future<?> stop() {
    rounds.stop();
    return Future.succeededFuture();
  }

  int awaitedPayments() {
    return waitersByPayment.size();
  }

  /**
   * Returns the transfer once it has ended, or its current state after the timeout. If too many
   * requests await it already, returns its current state at once. Thread-safe.
   */
  Future<Sponsored> await(String id, Duration timeout) {
    boolean crowded = waitersByPayment.merge(id, 1, Integer::sum) > MAX_WAITERS_PER_PAYMENT;
    return (crowded ? current(id) : awaitEnd(id, timeout))
        .andThen(
            done ->
                waitersByPayment.computeIfPresent(
                    id, (key, count) -> count == 1 ? null : count - 1));
  }

  private Future<Sponsored> awaitEnd(String id, Duration timeout) {
    Context caller = vertx.getOrCreateContext();
    Promise<Sponsored> ended = Promise.promise();
    waiting.put(ended, id);
    long timer =
        vertx.setTimer(
            timeout.toMillis(), late -> current(id).onComplete(ended::tryComplete, ended::tryFail));
    // It may have ended already, as when a request is repeated under its Idempotency-Key.
    current(id).onSuccess(transfer -> completeIfEnded(ended, transfer));
    Promise<Sponsored> onCallersLoop = Promise.promise();
    ended
        .future()
        .onComplete(
            outcome -> {
              waiting.remove(ended);
              vertx.cancelTimer(timer);
              caller.runOnContext(back -> onCallersLoop.handle(outcome));
            });
    return onCallersLoop.future();
  }

  private Future<Sponsored> current(String id) {
    return store
        .find(List.of(id))
        .map(found -> found.stream().findAny().orElseThrow(() -> Refusal.notFound("x402 payment")));
  }

  private Future<?> round() {
    return notifyWaiters()
        .compose(notified -> store.overdue(EXPIRIES_PER_ROUND))
        .compose(this::expire);
  }

  private Future<?> notifyWaiters() {
    if (waiting.isEmpty()) {
      return Future.succeededFuture();
    }
    return store
        .find(List.copyOf(waiting.values()))
        .map(found -> found.stream().collect(Collectors.toMap(Sponsored::id, each -> each)))
        .onSuccess(byId -> waiting.forEach((waiter, id) -> completeIfEnded(waiter, byId.get(id))));
  }

  private Future<?> expire(List<Sponsored> overdue) {
    return Future.join(
        overdue.stream()
            .map(transfer -> books.submit(Sponsorships.on(transfer.id(), Sponsorships::expire)))
            .toList());
  }

  private static void completeIfEnded(Promise<Sponsored> waiter, @Nullable Sponsored transfer) {
    if (transfer != null && transfer.status().hasEnded()) {
      waiter.tryComplete(transfer);
    }
  }
}
