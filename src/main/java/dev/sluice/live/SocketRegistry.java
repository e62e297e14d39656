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

/** Knows who is connected: checks keys as sockets sign in, and again for as long as they stay. */
final class SocketRegistry {
  /** Thousands that reconnect at once must not fill the pool's queue, which HTTP shares. */
  private static final int MAX_CHECKS_AT_ONCE = 16;

  private final Authenticator authenticator;
  private final LiveStore store;
  private final MeterRegistry meters;
  private final AtomicInteger sockets = new AtomicInteger();
  private final Set<ClientConnection> peers = new HashSet<>();
  private final Map<ClientConnection, Check> waiting = new LinkedHashMap<>();
  private int checking;
  private boolean starting;

  private record Check(String token, Promise<SocketIdentity> outcome) {}

  SocketRegistry(Authenticator authenticator, LiveStore store, MeterRegistry meters) {
    this.authenticator = authenticator;
    this.store = store;
    this.meters = meters;
    Gauge.builder("sluice.live.sockets", sockets, AtomicInteger::get)
        .description("Open WebSockets")
        .register(meters);
  }

  /** The one method that any thread may call. */
  int sockets() {
    return sockets.get();
  }

  void enter(ClientConnection peer) {
    peers.add(peer);
    sockets.set(peers.size());
  }

  void leave(ClientConnection peer) {
    peers.remove(peer);
    waiting.remove(peer);
    sockets.set(peers.size());
  }

  void count(CloseReason farewell) {
    Counter.builder("sluice.live.closes")
        .description("WebSockets that the gateway closed")
        .tag("reason", Enums.name(farewell))
        .register(meters)
        .increment();
  }

  void checkClocks(LiveLimits limits) {
    long nowNanos = System.nanoTime();
    Instant now = Instant.now();
    peers.forEach(peer -> peer.checkClocks(limits, nowNanos, now));
  }

  Future<SocketIdentity> check(ClientConnection peer, String token) {
    Check check = new Check(token, Promise.promise());
    waiting.put(peer, check);
    startChecks();
    return check.outcome().future();
  }

  /** Asks, in one query, whether every socket's key and account still stand. */
  Future<?> review() {
    Map<ClientConnection, SocketIdentity> asked = new HashMap<>();
    peers.forEach(peer -> peer.pass().ifPresent(pass -> asked.put(peer, pass)));
    if (asked.isEmpty()) {
      return Future.succeededFuture();
    }
    return store
        .roles(asked.values().stream().map(SocketIdentity::caller).distinct().toList())
        .onSuccess(
            roles ->
                asked.forEach(
                    (peer, pass) -> judge(peer, pass, roles.get(pass.caller().credential()))));
  }

  private static void judge(ClientConnection peer, SocketIdentity asked, @Nullable Role role) {
    if (!peer.pass().equals(Optional.of(asked))) {
      return;
    }
    if (role == null) {
      peer.mustClose(CloseReason.UNAUTHORIZED);
    } else if (role != asked.caller().role()) {
      peer.carry(asked.as(role));
    }
  }

  /** A remembered key is answered at once, so without the flag this would recurse for each. */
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
        .map(caller -> SocketIdentity.of(caller, check.token()))
        .onComplete(
            outcome -> {
              checking--;
              check.outcome().handle(outcome);
              startChecks();
            });
  }
}
