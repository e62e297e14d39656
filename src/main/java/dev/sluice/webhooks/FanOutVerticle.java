package dev.sluice.webhooks;

import dev.sluice.bus.Bus;
import dev.sluice.bus.Rounds;
import dev.sluice.database.Database;
import dev.sluice.database.Signal;
import dev.sluice.events.Event;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import java.util.concurrent.atomic.AtomicLong;

/** Follows the event log and the requests for replays, and fills the endpoints' queues. */
public final class FanOutVerticle extends VerticleBase {
  /** Raised in this process when it has queued something to send. */
  static final Signal QUEUED = new Signal("webhooks.queued");

  private static final long POLL_MILLIS = 1000;
  private static final long COUNT_EVERY_MILLIS = 5000;

  /** Under load this gathers events, so that each statement carries many. */
  private static final long REST_MILLIS = 10;

  private final Bus bus;
  private final QueueConnection connection;
  private final FanOutStore store;
  private final Rounds rounds = new Rounds("Queueing webhooks", this::round);
  private final Rounds counts;
  private boolean subscribed = true;
  private boolean replaysMayWait;

  public FanOutVerticle(Database database, Bus bus, MeterRegistry meters) {
    this.bus = bus;
    this.connection = new QueueConnection(database);
    this.store = new FanOutStore(connection);
    AtomicLong backlog = new AtomicLong();
    DeliveryStore deliveries = new DeliveryStore(database);
    this.counts =
        new Rounds("Counting webhooks", () -> deliveries.backlog().onSuccess(backlog::set));
    Gauge.builder("sluice.webhooks.backlog", backlog::get)
        .description("Deliveries that wait for active endpoints, across all replicas")
        .register(meters);
  }

  @Override
  public Future<?> start() {
    // While nobody has an endpoint, events cost nothing here: the timer moves the cursor past them.
    Event.APPENDED.subscribe(
        bus,
        () -> {
          if (subscribed) {
            rounds.wake();
          }
        });
    EndpointStore.CHANGED.subscribe(bus, this::lookAtEverything);
    vertx.setPeriodic(1, POLL_MILLIS, timer -> lookAtEverything());
    counts.startEvery(vertx, COUNT_EVERY_MILLIS);
    return Future.succeededFuture();
  }

  @Override
  public Future<?> stop() {
    rounds.stop();
    counts.stop();
    connection.close();
    return Future.succeededFuture();
  }

  private void lookAtEverything() {
    replaysMayWait = true;
    rounds.wake();
  }

  private Future<?> round() {
    return store
        .fanOut()
        .onSuccess(this::note)
        .compose(step -> replay())
        .compose(replayed -> vertx.timer(REST_MILLIS));
  }

  private void note(FanOutStore.Step step) {
    subscribed = step.subscribed();
    if (step.added()) {
      QUEUED.raiseLocally(bus);
    }
    if (step.more()) {
      rounds.wake();
    }
  }

  private Future<Boolean> replay() {
    if (!replaysMayWait) {
      return Future.succeededFuture(false);
    }
    replaysMayWait = false;
    return store
        .replay()
        .onSuccess(
            found -> {
              if (found) {
                QUEUED.raiseLocally(bus);
                lookAtEverything();
              }
            });
  }
}
