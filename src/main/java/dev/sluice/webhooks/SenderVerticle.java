package dev.sluice.webhooks;

import static java.util.Objects.requireNonNull;

import dev.sluice.books.Books;
import dev.sluice.bus.Bus;
import dev.sluice.bus.Rounds;
import dev.sluice.bus.Timeouts;
import dev.sluice.database.Database;
import dev.sluice.database.UnreadableRows;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.VerticleBase;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends the deliveries that are due. Each endpoint's queue runs its requests independently. A round
 * stores the results that have arrived and loads the next deliveries, and never waits for a
 * receiver.
 */
public final class SenderVerticle extends VerticleBase {
  static final int MAX_QUEUES = 1000;

  private static final Logger LOG = LoggerFactory.getLogger(SenderVerticle.class);

  /** The other half is reserved for healthy endpoints. */
  private static final int MAX_FAILING_QUEUES = MAX_QUEUES / 2;

  private static final long POLL_MILLIS = 500;
  private static final long RENEW_EVERY_MILLIS = 2000;

  /**
   * A pause between rounds lets results accumulate under load, so that each statement stores many.
   */
  private static final long PAUSE_MILLIS = 5;

  private static final long STOP_GRACE_MILLIS = 2000;

  private final Bus bus;
  private final Books books;
  private final Courier courier;
  private final QueueConnection connection;
  private final EndpointQueueStore store;
  private final Rounds rounds = new Rounds("Sending webhooks", this::round);
  private final Map<String, EndpointQueue> queues = new HashMap<>();

  /**
   * Results not yet stored. Bounded by the queues, which hold each delivery until its result is
   * stored.
   */
  private final List<DeliveryResult> results = new ArrayList<>();

  /** Endpoints that are being disabled. Their queues stay leased, so that no replica sends more. */
  private final Set<String> disabling = new HashSet<>();

  private final Promise<Void> drained = Promise.promise();
  private Future<?> statements = Future.succeededFuture();
  private boolean renewalDue;
  private boolean stopping;

  public SenderVerticle(Database database, Bus bus, Books books, Courier courier) {
    this.bus = bus;
    this.books = books;
    this.courier = courier;
    this.connection = new QueueConnection(database);
    this.store = new EndpointQueueStore(connection);
  }

  @Override
  public Future<?> start() {
    FanOutVerticle.QUEUED.subscribe(bus, rounds::wake);
    EndpointStore.CHANGED.subscribe(bus, rounds::wake);
    rounds.startEvery(vertx, POLL_MILLIS);
    vertx.setPeriodic(RENEW_EVERY_MILLIS, timer -> renewalDue = true);
    return Future.succeededFuture();
  }

  /**
   * Waits briefly for requests in flight, then releases the leases so that another replica can take
   * over at once.
   */
  @Override
  public Future<?> stop() {
    stopping = true;
    rounds.stop();
    queues.values().forEach(EndpointQueue::end);
    completeIfDrained();
    return Timeouts.within(
            Duration.ofMillis(STOP_GRACE_MILLIS), Future.join(statements, drained.future()))
        .transform(waited -> record())
        .compose(recorded -> store.release(queues(queue -> true)))
        .timeout(2 * STOP_GRACE_MILLIS, TimeUnit.MILLISECONDS)
        .onFailure(
            failure ->
                LOG.warn(
                    "Webhook leases were not released, and will expire: {}", failure.toString()))
        .transform(
            released -> {
              connection.close();
              return courier.close();
            });
  }

  private Future<?> round() {
    statements =
        record()
            .compose(done -> renew())
            .compose(done -> claim())
            .compose(done -> refill())
            .compose(done -> release());
    return statements.compose(
        done -> stopping ? Future.succeededFuture() : vertx.timer(PAUSE_MILLIS));
  }

  private Future<Void> record() {
    List<DeliveryResult> batch = List.copyOf(results);
    return store
        .record(batch)
        .onSuccess(
            stored -> {
              results.subList(0, Math.min(batch.size(), results.size())).clear();
              batch.forEach(
                  result -> queue(result.due().endpoint()).held().remove(result.due().delivery()));
            });
  }

  private Future<Void> renew() {
    if (!renewalDue) {
      return Future.succeededFuture();
    }
    renewalDue = false;
    if (queues.size() >= MAX_FAILING_QUEUES) {
      Instant now = Instant.now();
      queues(queue -> queue.hasUsedTimeSlice(now)).forEach(EndpointQueue::end);
      queues(EndpointQueue::isFailing).stream()
          .skip(MAX_FAILING_QUEUES)
          .forEach(EndpointQueue::end);
    }
    return store
        .renew(queues(queue -> true))
        .map(Set::copyOf)
        .onSuccess(
            kept -> queues(queue -> !kept.contains(queue.endpoint())).forEach(EndpointQueue::end))
        .mapEmpty();
  }

  private Future<Void> claim() {
    int failing = queues(EndpointQueue::isFailing).size();
    return store
        .claim(stopping ? 0 : MAX_QUEUES - queues.size(), Math.max(0, MAX_FAILING_QUEUES - failing))
        .onSuccess(claimed -> claimed.forEach(queue -> queues.putIfAbsent(queue.endpoint(), queue)))
        .mapEmpty();
  }

  /**
   * Endpoints are read after the deliveries, so that no event goes out under an older URL or
   * secret.
   */
  private Future<Void> refill() {
    return store
        .due(queues(queue -> queue.room() > 0))
        .compose(
            deliveries ->
                store
                    .changed(queues(queue -> true))
                    .onSuccess(
                        changed -> {
                          changed.forEach(
                              found ->
                                  found
                                      .getValue()
                                      .ifPresentOrElse(
                                          this::updateTarget, queue(found.getKey())::end));
                          deliveries.forEach(due -> queue(due.endpoint()).add(due));
                          queues(queue -> true).forEach(this::startRequests);
                        }))
        .mapEmpty();
  }

  private Future<Void> release() {
    List<EndpointQueue> idle =
        queues(queue -> queue.held().isEmpty() && !disabling.contains(queue.endpoint()));
    return store
        .release(idle)
        .onSuccess(released -> idle.forEach(queue -> queues.remove(queue.endpoint())));
  }

  private void updateTarget(Endpoint endpoint) {
    EndpointQueue queue = queue(endpoint.id());
    if (endpoint.status() != Endpoint.Status.ACTIVE) {
      queue.end();
      return;
    }
    try {
      queue.setTarget(courier.targetOf(endpoint));
    } catch (IllegalStateException | IllegalArgumentException damaged) {
      UnreadableRows.report(endpoint.id(), damaged);
      // One damaged row must not fail the round of every other endpoint.
      LOG.error(
          "The secret of webhook endpoint {} does not open; rotate it with no overlap",
          endpoint.id());
      disable(queue, new DisableEndpoint(endpoint, Endpoint.Reason.FAILING));
    }
  }

  private void startRequests(EndpointQueue queue) {
    if (stopping) {
      return;
    }
    for (Optional<DueDelivery> next = queue.next(); next.isPresent(); next = queue.next()) {
      Courier.Target to = queue.target();
      // Deferred: an attempt can complete synchronously, in the middle of a round.
      courier
          .send(to, next.get())
          .onSuccess(
              result -> context.runOnContext(later -> finishAttempt(queue, to.endpoint(), result)));
    }
  }

  private void finishAttempt(EndpointQueue queue, Endpoint tried, DeliveryResult result) {
    results.add(result);
    queue
        .finishAttempt(result)
        .ifPresent(reason -> disable(queue, new DisableEndpoint(tried, reason)));
    startRequests(queue);
    rounds.wake();
    completeIfDrained();
  }

  /** If the command is lost, the endpoint's next failure gives the same reason again. */
  private void disable(EndpointQueue queue, DisableEndpoint command) {
    queue.end();
    if (disabling.add(queue.endpoint())) {
      books.submit(command).onComplete(done -> disabling.remove(queue.endpoint()));
    }
  }

  private void completeIfDrained() {
    if (stopping && queues(queue -> queue.inFlight() > 0).isEmpty()) {
      drained.tryComplete();
    }
  }

  private EndpointQueue queue(String endpoint) {
    return requireNonNull(queues.get(endpoint));
  }

  private List<EndpointQueue> queues(Predicate<EndpointQueue> test) {
    return queues.values().stream().filter(test).toList();
  }
}
