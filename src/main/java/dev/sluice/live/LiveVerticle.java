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

/** Owns the state of the process's WebSockets. It runs on one event loop, so it needs no locks. */
public final class LiveVerticle extends VerticleBase {
  private static final long TIMEOUT_CHECK_MILLIS = 1000;
  private static final long RECHECK_MILLIS = 5000;

  /**
   * A pause after rechecking all credentials, so that a burst of account changes shares one query.
   */
  private static final long RECHECK_PAUSE_MILLIS = 200;

  private final Database database;
  private final Bus bus;
  private final LiveLimits limits;
  private final SocketRegistry registry;
  private final Rounds credentialChecks =
      new Rounds("Checking the live sockets' keys", this::recheckCredentials);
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
    this.registry =
        new SocketRegistry(
            authenticator, new LiveStore(database), limits.socketsPerAccount(), meters);
  }

  /** Bus messages only reduce latency. The timers alone would deliver every update. */
  @Override
  public Future<?> start() {
    Feed started = new Feed(vertx, database);
    feed = started;
    Event.APPENDED.subscribe(bus, started::wake);
    bus.subscribe(Ticks.LEDGER_CLOSED, time -> started.wake());
    Credentials.CHANGED.subscribe(bus, credentialChecks::wake);
    credentialChecks.startEvery(vertx, RECHECK_MILLIS);
    vertx.setPeriodic(
        TIMEOUT_CHECK_MILLIS,
        timer -> {
          registry.checkTimeouts(limits);
          started.wake();
        });
    return Future.succeededFuture();
  }

  @Override
  public Future<?> stop() {
    requireNonNull(feed).stop();
    credentialChecks.stop();
    return Future.succeededFuture();
  }

  boolean isFull() {
    return registry.sockets() >= limits.sockets();
  }

  /** Takes over a socket. Call it on the event loop that accepted the socket. */
  void accept(ServerWebSocket socket, HttpConnection upgraded) {
    SocketTransport transport =
        new SocketTransport(socket, upgraded, vertx.getOrCreateContext(), context);
    ClientConnection connection = new ClientConnection(transport, requireNonNull(feed), registry);
    transport.listen(connection);
    context.runOnContext(
        next -> {
          // Check again: concurrent handshakes may all have seen the same last free slot.
          if (isFull()) {
            connection.closeFor(CloseReason.UNAVAILABLE);
          } else {
            registry.register(connection);
          }
        });
  }

  private Future<?> recheckCredentials() {
    return registry.sockets() == 0
        ? Future.succeededFuture()
        : registry.recheckCredentials().compose(done -> vertx.timer(RECHECK_PAUSE_MILLIS));
  }
}
