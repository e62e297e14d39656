package dev.sluice.live;

import static java.util.Objects.requireNonNull;

import dev.sluice.database.Enums;
import dev.sluice.http.Authenticator;
import dev.sluice.http.Role;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Tracks open sockets, authenticates them, and rechecks their credentials while they stay open. */
final class SocketRegistry {
  /** Keeps a mass reconnect from filling the database pool's queue, which HTTP requests share. */
  private static final int MAX_CHECKS_AT_ONCE = 16;

  private final Authenticator authenticator;
  private final LiveStore store;
  private final MeterRegistry meters;
  private final int socketsPerAccount;
  private final Map<String, Set<ClientConnection>> byAccount = new HashMap<>();
  private final AtomicInteger sockets = new AtomicInteger();
  private final Set<ClientConnection> connections = new HashSet<>();
  private final Map<ClientConnection, Check> waiting = new LinkedHashMap<>();
  private int checking;
  private boolean starting;

  private record Check(String token, Promise<SocketIdentity> outcome) {}

  SocketRegistry(
      Authenticator authenticator, LiveStore store, int socketsPerAccount, MeterRegistry meters) {
    this.socketsPerAccount = socketsPerAccount;
    this.authenticator = authenticator;
    this.store = store;
    this.meters = meters;
    Gauge.builder("sluice.live.sockets", sockets, AtomicInteger::get)
        .description("Open WebSockets")
        .register(meters);
  }

  /** The number of open sockets. This is the only thread-safe method. */
  int sockets() {
    return sockets.get();
  }

  void register(ClientConnection connection) {
    connections.add(connection);
    sockets.set(connections.size());
  }

  /** Counts the socket against its account, unless the account is at its limit. */
  boolean admit(ClientConnection connection, String account) {
    Set<ClientConnection> own = byAccount.computeIfAbsent(account, first -> new HashSet<>(2));
    return own.contains(connection) || (own.size() < socketsPerAccount && own.add(connection));
  }

  void unregister(ClientConnection connection) {
    connection
        .identity()
        .ifPresent(
            identity ->
                byAccount.computeIfPresent(
                    identity.caller().account(),
                    (account, own) -> own.remove(connection) && own.isEmpty() ? null : own));
    connections.remove(connection);
    waiting.remove(connection);
    sockets.set(connections.size());
  }

  void count(CloseReason reason) {
    Counter.builder("sluice.live.closes")
        .description("WebSockets that the gateway closed")
        .tag("reason", Enums.name(reason))
        .register(meters)
        .increment();
  }

  void checkTimeouts(LiveLimits limits) {
    long nowNanos = System.nanoTime();
    Instant now = Instant.now();
    connections.forEach(connection -> connection.checkTimeouts(limits, nowNanos, now));
  }

  Future<SocketIdentity> check(ClientConnection connection, String token) {
    Check check = new Check(token, Promise.promise());
    waiting.put(connection, check);
    startChecks();
    return check.outcome().future();
  }

  /** Checks, in one query, that every socket's key and account are still valid. */
  Future<?> recheckCredentials() {
    Map<ClientConnection, SocketIdentity> asked = new HashMap<>();
    connections.forEach(
        connection -> connection.identity().ifPresent(identity -> asked.put(connection, identity)));
    if (asked.isEmpty()) {
      return Future.succeededFuture();
    }
    return store
        .roles(asked.values().stream().distinct().toList())
        .onSuccess(
            roles ->
                asked.forEach(
                    (connection, identity) ->
                        applyCurrentRole(connection, identity, roles.get(identity.key()))));
  }

  private static void applyCurrentRole(
      ClientConnection connection, SocketIdentity asked, @Nullable Role role) {
    if (!connection.identity().equals(Optional.of(asked))) {
      return;
    }
    if (role == null) {
      connection.closeFor(CloseReason.UNAUTHORIZED);
    } else if (role != asked.caller().role()) {
      connection.setIdentity(asked.as(role));
    }
  }

  /**
   * A cached key completes synchronously, so without {@code starting} this would recurse once for
   * each queued check.
   */
  private void startChecks() {
    if (starting) {
      return;
    }
    starting = true;
    try {
      while (checking < MAX_CHECKS_AT_ONCE && !waiting.isEmpty()) {
        start(requireNonNull(waiting.remove(waiting.keySet().iterator().next())));
      }
    } finally {
      starting = false;
    }
  }

  private void start(Check check) {
    checking++;
    Future.succeededFuture(check.token())
        .compose(authenticator::authenticate)
        .map(SocketIdentity::new)
        .onComplete(
            outcome -> {
              checking--;
              check.outcome().handle(outcome);
              startChecks();
            });
  }
}
