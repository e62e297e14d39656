package dev.sluice.live;

import dev.sluice.http.Handlers;
import dev.sluice.http.Refusal;
import dev.sluice.http.Routes;
import io.vertx.core.http.HttpServerRequest;
import java.util.Objects;

/** Upgrades requests for {@code /v1/live} to WebSockets. */
public final class LiveRoutes implements Routes {
  private final LiveVerticle live;

  public LiveRoutes(LiveVerticle live) {
    this.live = live;
  }

  @Override
  public void mount(Handlers handlers) {
    handlers.onRaw("openLiveSocket", context -> open(context.request()));
  }

  private void open(HttpServerRequest request) {
    if (!request.canUpgradeToWebSocket()) {
      reject(request, Refusal.invalid("Upgrade", "must be websocket: use a WebSocket client"));
    } else if (!Objects.toString(request.query(), "").isEmpty()) {
      // A key in the URL would end up in proxies' logs.
      reject(request, Refusal.invalid("query", "is not taken; send the key in an auth message"));
    } else if (live.isFull()) {
      request.response().putHeader("retry-after", "1");
      reject(
          request,
          Refusal.unavailable(
              "live_full", "this replica holds all the sockets that it can; try again later"));
    } else {
      request
          .toWebSocket()
          .onComplete(
              socket -> live.accept(socket, request.connection()),
              failure -> reject(request, Refusal.invalid("Upgrade", "is no valid handshake")));
    }
  }

  private static void reject(HttpServerRequest request, Refusal refusal) {
    refusal.reply().sendTo(request.response());
  }
}
