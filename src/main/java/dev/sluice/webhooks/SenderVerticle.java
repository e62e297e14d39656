package dev.sluice.webhooks;

import dev.sluice.Internal;
import dev.sluice.books.Books;
import dev.sluice.bus.Bus;
import dev.sluice.bus.Rounds;
import dev.sluice.bus.Timeouts;
import dev.sluice.bus.WorkerWatch;
import dev.sluice.database.Database;
import dev.sluice.database.UnreadableRows;
import dev.sluice.memory.MemoryBudget;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.VerticleBase;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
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
  private final EndpointQueues queues = new EndpointQueues();
  private final HeldEvents events;
  private final WorkerWatch.Progress progress;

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
  private boolean starved;
  private boolean stopping;

  public SenderVerticle(Database database, Bus bus, Books books, Courier courier) {
    this(
        database,
        bus,
        books,
        courier,
        MemoryBudget.ofHeap(new SimpleMeterRegistry()),
        new WorkerWatch.Progress());
  }

  @Internal
  public SenderVerticle(
      Database database,
      Bus bus,
      Books books,
      Courier courier,
      MemoryBudget memory,
      WorkerWatch.Progress progress) {
    this.events = new HeldEvents(memory);
    this.progress = progress;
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
    queues.all().forEach(EndpointQueue::end);
    completeIfDrained();
    return Timeouts.within(
            Duration.ofMillis(STOP_GRACE_MILLIS), Future.join(statements, drained.future()))
        .transform(waited -> record())
        .compose(recorded -> store.release(queues.all()))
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
            .compose(done -> readEvents())
            .compose(done -> release())
            .onSuccess(done -> reportProgress());
    return statements.compose(
        done -> stopping ? Future.succeededFuture() : vertx.timer(PAUSE_MILLIS));
  }

  private Future<Void> record() {
    List<DeliveryResult> batch =
        results.stream()
            .map(result -> queues.get(result.due().endpoint()).toStore(result))
            .toList();
    return store
        .record(batch)
        .onSuccess(
            stored -> {
              results.subList(0, Math.min(batch.size(), results.size())).clear();
              batch.forEach(
                  result -> queues.get(result.due().endpoint()).stored(result.due().delivery()));
            });
  }

  private Future<Void> renew() {
    if (!renewalDue) {
      return Future.succeededFuture();
    }
    renewalDue = false;
    if (queues.size() >= MAX_FAILING_QUEUES) {
      Instant now = Instant.now();
      queues.where(queue -> queue.hasUsedTimeSlice(now)).forEach(EndpointQueue::end);
      queues.where(EndpointQueue::isFailing).stream()
          .skip(MAX_FAILING_QUEUES)
          .forEach(EndpointQueue::end);
    }
    return store
        .renew(queues.all())
        .map(Set::copyOf)
        .onSuccess(
            kept ->
                queues.where(queue -> !kept.contains(queue.endpoint())).forEach(EndpointQueue::end))
        .mapEmpty();
  }

  private Future<Void> claim() {
    int failing = queues.where(EndpointQueue::isFailing).size();
    return store
        .claim(
            stopping ? 0 : MAX_QUEUES - queues.size(),
            Math.max(0, MAX_FAILING_QUEUES - failing),
            events)
        .onSuccess(claimed -> claimed.forEach(queues::addIfAbsent))
        .mapEmpty();
  }

  /**
   * Endpoints are read after the deliveries, so that no event goes out under an older URL or
   * secret.
   */
  private Future<Void> refill() {
    return store
        .due(queues.where(queue -> queue.room() > 0))
        .compose(
            deliveries ->
                store
                    .changed(queues.all())
                    .compose(this::apply)
                    .onSuccess(
                        done -> deliveries.forEach(due -> queues.get(due.endpoint()).add(due))));
  }

  private Future<Void> apply(List<EndpointQueueStore.Change> changes) {
    List<String> restarting = new ArrayList<>();
    for (EndpointQueueStore.Change change : changes) {
      change.endpoint().ifPresentOrElse(this::updateTarget, queues.get(change.id())::end);
      if (change.restarting()) {
        restarting.add(change.id());
        rounds.wake();
      }
    }
    return store
        .restart(restarting)
        .onSuccess(begun -> begun.forEach(endpoint -> queues.get(endpoint).restart()))
        .mapEmpty();
  }

  private Future<Void> readEvents() {
    boolean refused = queues.shareMemory();
    starved = refused && events.isEmpty();
    return store
        .events(events.unread())
        .onSuccess(
            read -> {
              read.forEach(events::put);
              queues.all().forEach(this::startRequests);
              if (refused && !read.isEmpty()) {
                rounds.wake();
              }
            })
        .mapEmpty();
  }

  /** A round that had deliveries to send, and memory for none of them, is no progress. */
  private void reportProgress() {
    if (!starved) {
      progress.report();
    }
  }

  private Future<Void> release() {
    List<EndpointQueue> idle =
        queues.where(queue -> queue.held().isEmpty() && !disabling.contains(queue.endpoint()));
    return store.release(idle).onSuccess(released -> idle.forEach(queues::remove));
  }

  private void updateTarget(Endpoint endpoint) {
    EndpointQueue queue = queues.get(endpoint.id());
    if (endpoint.status() != Endpoint.Status.ACTIVE) {
      queue.suspend();
      return;
    }
    try {
      queue.setTarget(courier.targetOf(endpoint));
    } catch (IllegalStateException | IllegalArgumentException damaged) {
      UnreadableRows.report(endpoint.id(), damaged);
      // One damaged row must not fail the round of every other endpoint.
      LOG.error(
          "The secret or the headers of webhook endpoint {} do not open; rotate the secret with no overlap, and set the headers again",
          endpoint.id());
      disable(queue, new DisableEndpoint(endpoint, Endpoint.Reason.FAILING));
    }
  }

  private void startRequests(EndpointQueue queue) {
    if (stopping) {
      return;
    }
    for (Optional<EndpointQueue.Started> next = queue.next();
        next.isPresent();
        next = queue.next()) {
      Courier.Target to = queue.target();
      // Deferred: an attempt can complete synchronously, in the middle of a round.
      courier
          .send(to, next.get().due(), next.get().payload())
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
    if (stopping && queues.where(queue -> queue.inFlight() > 0).isEmpty()) {
      drained.tryComplete();
    }
  }
}
