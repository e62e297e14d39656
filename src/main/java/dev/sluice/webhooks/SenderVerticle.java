package dev.sluice.webhooks;

import static java.util.Objects.requireNonNull;

import dev.sluice.books.Books;
import dev.sluice.bus.Bus;
import dev.sluice.bus.Rounds;
import dev.sluice.database.Database;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.VerticleBase;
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
 * Sends what is due. Requests run on their own, lane by lane; a round stores all that has come back
 * and reads what is next, and never waits for a receiver.
 */
public final class SenderVerticle extends VerticleBase {
  static final int MAX_LANES = 1000;

  private static final Logger LOG = LoggerFactory.getLogger(SenderVerticle.class);

  /** The other half is kept for endpoints that work. */
  private static final int MAX_FAILING_LANES = MAX_LANES / 2;

  private static final long POLL_MILLIS = 500;
  private static final long RENEW_EVERY_MILLIS = 2000;

  /** Under load this gathers receipts, so that each statement carries many. */
  private static final long REST_MILLIS = 5;

  private static final long STOP_GRACE_MILLIS = 2000;

  private final Bus bus;
  private final Books books;
  private final Courier courier;
  private final QueueConnection connection;
  private final EndpointQueueStore store;
  private final Rounds rounds = new Rounds("Sending webhooks", this::round);
  private final Map<String, EndpointQueue> lanes = new HashMap<>();

  /** Bounded by the lanes, which hold each delivery until its receipt is stored. */
  private final List<DeliveryResult> receipts = new ArrayList<>();

  /** Endpoints that the books are disabling. Their lanes stay leased, so that nobody sends more. */
  private final Set<String> disabling = new HashSet<>();

  private final Promise<Void> landed = Promise.promise();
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
   * Gives requests in flight a moment, then frees the lanes so that another replica need not wait.
   */
  @Override
  public Future<?> stop() {
    stopping = true;
    rounds.stop();
    lanes.values().forEach(EndpointQueue::end);
    noteIfLanded();
    return Future.join(statements, landed.future())
        .timeout(STOP_GRACE_MILLIS, TimeUnit.MILLISECONDS)
        .transform(waited -> record())
        .compose(recorded -> store.release(lanes(lane -> true)))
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
        done -> stopping ? Future.succeededFuture() : vertx.timer(REST_MILLIS));
  }

  private Future<Void> record() {
    List<DeliveryResult> batch = List.copyOf(receipts);
    return store
        .record(batch)
        .onSuccess(
            stored -> {
              receipts.subList(0, Math.min(batch.size(), receipts.size())).clear();
              batch.forEach(
                  receipt ->
                      lane(receipt.parcel().endpoint()).held().remove(receipt.parcel().delivery()));
            });
  }

  private Future<Void> renew() {
    if (!renewalDue) {
      return Future.succeededFuture();
    }
    renewalDue = false;
    if (lanes.size() >= MAX_FAILING_LANES) {
      Instant now = Instant.now();
      lanes(lane -> lane.hasHadItsTurn(now)).forEach(EndpointQueue::end);
      lanes(EndpointQueue::isFailing).stream().skip(MAX_FAILING_LANES).forEach(EndpointQueue::end);
    }
    return store
        .renew(lanes(lane -> true))
        .map(Set::copyOf)
        .onSuccess(
            kept -> lanes(lane -> !kept.contains(lane.endpoint())).forEach(EndpointQueue::end))
        .mapEmpty();
  }

  private Future<Void> claim() {
    int failing = lanes(EndpointQueue::isFailing).size();
    return store
        .claim(stopping ? 0 : MAX_LANES - lanes.size(), Math.max(0, MAX_FAILING_LANES - failing))
        .onSuccess(claimed -> claimed.forEach(lane -> lanes.putIfAbsent(lane.endpoint(), lane)))
        .mapEmpty();
  }

  /**
   * Endpoints are read after the parcels, so that no event goes out under an older URL or secret.
   */
  private Future<Void> refill() {
    return store
        .due(lanes(lane -> lane.room() > 0))
        .compose(
            parcels ->
                store
                    .changed(lanes(lane -> true))
                    .onSuccess(
                        changed -> {
                          changed.forEach(this::readdress);
                          parcels.forEach(parcel -> lane(parcel.endpoint()).add(parcel));
                          lanes(lane -> true).forEach(this::launch);
                        }))
        .mapEmpty();
  }

  private Future<Void> release() {
    List<EndpointQueue> idle =
        lanes(lane -> lane.held().isEmpty() && !disabling.contains(lane.endpoint()));
    return store
        .release(idle)
        .onSuccess(released -> idle.forEach(lane -> lanes.remove(lane.endpoint())));
  }

  private void readdress(Endpoint endpoint) {
    EndpointQueue lane = lane(endpoint.id());
    if (endpoint.status() != Endpoint.Status.ACTIVE) {
      lane.end();
      return;
    }
    try {
      lane.address(courier.address(endpoint));
    } catch (IllegalStateException damaged) {
      // One damaged row must not fail the round of every other endpoint.
      LOG.error(
          "The secret of webhook endpoint {} does not open; rotate it with no overlap",
          endpoint.id());
      disable(lane, new DisableEndpoint(endpoint, Endpoint.Reason.FAILING));
    }
  }

  private void launch(EndpointQueue lane) {
    if (stopping) {
      return;
    }
    for (Optional<DueDelivery> next = lane.next(); next.isPresent(); next = lane.next()) {
      Courier.Addressee to = lane.addressee();
      // Always on a later turn of the loop: an attempt can end at once, in the middle of a round.
      courier
          .send(to, next.get())
          .onSuccess(
              receipt -> context.runOnContext(later -> settle(lane, to.endpoint(), receipt)));
    }
  }

  private void settle(EndpointQueue lane, Endpoint tried, DeliveryResult receipt) {
    receipts.add(receipt);
    lane.settle(receipt).ifPresent(reason -> disable(lane, new DisableEndpoint(tried, reason)));
    launch(lane);
    rounds.wake();
    noteIfLanded();
  }

  /** If the command is lost, the endpoint's next failure gives the same reason again. */
  private void disable(EndpointQueue lane, DisableEndpoint command) {
    lane.end();
    if (disabling.add(lane.endpoint())) {
      books.submit(command).onComplete(done -> disabling.remove(lane.endpoint()));
    }
  }

  private void noteIfLanded() {
    if (stopping && lanes(lane -> lane.inFlight() > 0).isEmpty()) {
      landed.tryComplete();
    }
  }

  private EndpointQueue lane(String endpoint) {
    return requireNonNull(lanes.get(endpoint));
  }

  private List<EndpointQueue> lanes(Predicate<EndpointQueue> test) {
    return lanes.values().stream().filter(test).toList();
  }
}
