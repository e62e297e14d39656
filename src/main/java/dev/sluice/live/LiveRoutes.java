package dev.sluice.live;

import dev.sluice.Internal;
import dev.sluice.http.Handlers;
import dev.sluice.http.Refusal;
import dev.sluice.http.Routes;
import io.vertx.core.Future;
import io.vertx.core.http.HttpServerRequest;
import java.util.Objects;
import java.util.function.Function;

/** Upgrades requests for {@code /v1/live} to WebSockets, and serves balances over HTTP too. */
public final class LiveRoutes implements Routes {
  private final LiveVerticle live;
  private final Function<HttpServerRequest, String> clientOf;

  /** Sockets that have yet to sign in share one holder's memory. */
  public LiveRoutes(LiveVerticle live) {
    this(live, request -> "anonymous");
  }

  /** {@code clientOf} names whose memory a socket counts against until it signs in. */
  @Internal
  public LiveRoutes(LiveVerticle live, Function<HttpServerRequest, String> clientOf) {
    this.live = live;
    this.clientOf = clientOf;
  }

  @Override
  public void mount(Handlers handlers) {
    handlers.onRaw("openLiveSocket", context -> open(context.request()));
    new BalanceRoutes(live.database()).mount(handlers);
  }

  private void open(HttpServerRequest request) {
    if (!request.canUpgradeToWebSocket()) {
      reject(request, Refusal.invalid("Upgrade", "must be websocket: use a WebSocket client"));
    } else if (!Objects.toString(request.query(), "").isEmpty()) {
      // A key in the URL would end up in proxies' logs.
      reject(request, Refusal.invalid("query", "is not taken; send the key in an auth message"));
    } else {
      live.reserveSocket(clientOf.apply(request))
          .ifPresentOrElse(memory -> upgrade(request, memory), () -> rejectAsFull(request));
    }
  }

  private void upgrade(HttpServerRequest request, SocketMemory memory) {
    Future.succeededFuture(request)
        .compose(HttpServerRequest::toWebSocket)
        .onComplete(
            socket -> live.accept(socket, request.connection(), memory),
            failure -> {
              memory.release();
              reject(request, Refusal.invalid("Upgrade", "is no valid handshake"));
            });
  }

  private static void rejectAsFull(HttpServerRequest request) {
    request.response().putHeader("retry-after", "1");
    reject(
        request,
        Refusal.unavailable(
            "live_full", "this replica holds all the sockets that it can; try again later"));
  }

  private static void reject(HttpServerRequest request, Refusal refusal) {
    refusal.reply().sendTo(request.response());
  }
}
