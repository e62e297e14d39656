package dev.sluice.live;

import static java.util.Objects.requireNonNull;

import dev.sluice.accounts.Credentials;
import dev.sluice.bus.Bus;
import dev.sluice.bus.Rounds;
import dev.sluice.database.Database;
import dev.sluice.events.Event;
import dev.sluice.http.Authenticator;
import dev.sluice.ledger.Ticks;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import io.vertx.core.http.HttpConnection;
import io.vertx.core.http.ServerWebSocket;
import org.jspecify.annotations.Nullable;

/** Owns all that the process knows of its sockets, on one event loop and so with no locks. */
public final class LiveVerticle extends VerticleBase {
  private static final long CLOCK_MILLIS = 1000;
  private static final long REVIEW_MILLIS = 5000;

  /** A review covers every socket, so a run of account changes shares one. */
  private static final long REVIEW_REST_MILLIS = 200;

  private final Database database;
  private final Bus bus;
  private final LiveLimits limits;
  private final SocketRegistry door;
  private final Rounds reviews = new Rounds("Checking the live sockets' keys", this::review);
  private volatile @Nullable Feed feed;

  public LiveVerticle(
      Database database,
      Bus bus,
      Authenticator authenticator,
      LiveLimits limits,
      MeterRegistry meters) {
    this.database = database;
    this.bus = bus;
    this.limits = limits;
    this.door = new SocketRegistry(authenticator, new LiveStore(database), meters);
  }

  /** The signals only make it prompt. The timers alone would miss nothing. */
  @Override
  public Future<?> start() {
    Feed started = new Feed(vertx, database);
    feed = started;
    Event.APPENDED.subscribe(bus, started::wake);
    bus.subscribe(Ticks.LEDGER_CLOSED, time -> started.wake());
    Credentials.CHANGED.subscribe(bus, reviews::wake);
    vertx.setPeriodic(REVIEW_MILLIS, timer -> reviews.wake());
    vertx.setPeriodic(
        CLOCK_MILLIS,
        timer -> {
          door.checkClocks(limits);
          started.wake();
        });
    return Future.succeededFuture();
  }

  @Override
  public Future<?> stop() {
    requireNonNull(feed).stop();
    reviews.stop();
    return Future.succeededFuture();
  }

  boolean isFull() {
    return door.sockets() >= limits.sockets();
  }

  /** Takes over a socket. Call it on the event loop that accepted the socket. */
  void accept(ServerWebSocket socket, HttpConnection upgraded) {
    SocketTransport wire =
        new SocketTransport(socket, upgraded, vertx.getOrCreateContext(), context);
    ClientConnection peer = new ClientConnection(wire, requireNonNull(feed), door);
    wire.listen(peer);
    context.runOnContext(
        next -> {
          // Handshakes that overlap can all have seen the same last free place.
          if (isFull()) {
            peer.mustClose(CloseReason.UNAVAILABLE);
          } else {
            door.enter(peer);
          }
        });
  }

  private Future<?> review() {
    return door.sockets() == 0
        ? Future.succeededFuture()
        : door.review().compose(done -> vertx.timer(REVIEW_REST_MILLIS));
  }
}
