package dev.sluice.webhooks;

import dev.sluice.Internal;
import dev.sluice.bus.Bus;
import dev.sluice.bus.Rounds;
import dev.sluice.bus.WorkerWatch;
import dev.sluice.database.Database;
import dev.sluice.database.Signal;
import dev.sluice.events.Event;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import java.util.concurrent.atomic.AtomicLong;

/** Reads the event log and the replay requests, and adds deliveries to the endpoints' queues. */
public final class FanOutVerticle extends VerticleBase {
  /** Signalled in this process when it has queued something to send. */
  static final Signal QUEUED = new Signal("webhooks.queued");

  private static final long POLL_MILLIS = 1000;
  private static final long COUNT_EVERY_MILLIS = 5000;

  /**
   * A pause between rounds lets events accumulate under load, so that each statement handles many.
   */
  private static final long PAUSE_MILLIS = 10;

  private final Bus bus;
  private final QueueConnection connection;
  private final FanOutStore store;
  private final Rounds rounds = new Rounds("Queueing webhooks", this::round);
  private final Rounds counts;
  private final WorkerWatch.Progress progress;
  private boolean subscribed = true;
  private boolean replaysMayBePending;

  public FanOutVerticle(Database database, Bus bus, MeterRegistry meters) {
    this(database, bus, meters, new WorkerWatch.Progress());
  }

  @Internal
  public FanOutVerticle(
      Database database, Bus bus, MeterRegistry meters, WorkerWatch.Progress progress) {
    this.progress = progress;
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
    // While no endpoint exists, events cause no wake-up: the timer moves the cursor past them.
    Event.APPENDED.subscribe(
        bus,
        () -> {
          if (subscribed) {
            rounds.wake();
          }
        });
    EndpointStore.CHANGED.subscribe(bus, this::checkEventsAndReplays);
    vertx.setPeriodic(1, POLL_MILLIS, timer -> checkEventsAndReplays());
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

  private void checkEventsAndReplays() {
    replaysMayBePending = true;
    rounds.wake();
  }

  private Future<?> round() {
    return store
        .fanOut()
        .compose(this::catchUp)
        .onSuccess(this::afterStep)
        .compose(step -> replay())
        .onSuccess(replayed -> progress.report())
        .compose(replayed -> vertx.timer(PAUSE_MILLIS));
  }

  private Future<FanOutStore.Step> catchUp(FanOutStore.FanOut done) {
    subscribed = done.subscribed();
    afterStep(done.step());
    return done.behind() ? store.catchUp() : Future.succeededFuture(FanOutStore.Step.NONE);
  }

  private void afterStep(FanOutStore.Step step) {
    if (step.added()) {
      QUEUED.raiseLocally(bus);
    }
    if (step.more()) {
      rounds.wake();
    }
  }

  private Future<Boolean> replay() {
    if (!replaysMayBePending) {
      return Future.succeededFuture(false);
    }
    replaysMayBePending = false;
    return store
        .replay()
        .onSuccess(
            found -> {
              if (found) {
                QUEUED.raiseLocally(bus);
                checkEventsAndReplays();
              }
            });
  }
}
