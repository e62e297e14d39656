package dev.sluice.live;

import static java.util.Objects.requireNonNull;

import dev.sluice.Internal;
import dev.sluice.accounts.Credentials;
import dev.sluice.books.TouchedAccounts;
import dev.sluice.bus.Bus;
import dev.sluice.bus.Rounds;
import dev.sluice.database.Database;
import dev.sluice.events.Event;
import dev.sluice.http.Authenticator;
import dev.sluice.ledger.Ticks;
import dev.sluice.memory.MemoryBudget;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import io.vertx.core.http.HttpConnection;
import io.vertx.core.http.ServerWebSocket;
import java.util.Optional;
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
  private final MeterRegistry meters;
  private final MemoryBudget memory;
  private final SocketRegistry registry;
  private final Rounds credentialChecks =
      new Rounds("Checking the live sockets' keys", this::recheckCredentials);
  private volatile @Nullable Feed feed;

  /** With a memory budget of its own. */
  public LiveVerticle(
      Database database,
      Bus bus,
      Authenticator authenticator,
      LiveLimits limits,
      MeterRegistry meters) {
    this(database, bus, authenticator, limits, meters, MemoryBudget.ofHeap(meters));
  }

  @Internal
  public LiveVerticle(
      Database database,
      Bus bus,
      Authenticator authenticator,
      LiveLimits limits,
      MeterRegistry meters,
      MemoryBudget memory) {
    this.meters = meters;
    this.memory = memory;
    this.database = database;
    this.bus = bus;
    this.limits = limits;
    this.registry =
        new SocketRegistry(
            authenticator, new LiveStore(database), limits.socketsPerAccount(), meters);
  }

  Database database() {
    return database;
  }

  /** Bus messages only reduce latency. The timers alone would deliver every update. */
  @Override
  public Future<?> start() {
    Feed started = new Feed(vertx, database, memory, meters);
    feed = started;
    Event.APPENDED.subscribe(bus, started::wake);
    TouchedAccounts.STORED.subscribe(bus, started::wake);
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

  private boolean isFull() {
    return registry.sockets() >= limits.sockets();
  }

  /** Memory for one more socket, or empty if the replica or the client's share is full. */
  Optional<SocketMemory> reserveSocket(String client) {
    return isFull() ? Optional.empty() : SocketMemory.open(memory, client);
  }

  /** Takes over a socket. Call it on the event loop that accepted the socket. */
  void accept(ServerWebSocket socket, HttpConnection upgraded, SocketMemory reserved) {
    if (socket.isClosed()) {
      reserved.release();
      return;
    }
    SocketTransport transport =
        new SocketTransport(socket, upgraded, vertx.getOrCreateContext(), context, reserved);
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
