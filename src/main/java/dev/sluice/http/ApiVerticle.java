package dev.sluice.http;

import static java.util.Objects.requireNonNull;

import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.net.SocketAddress;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The API's HTTP server on one event loop. Several instances share a port. */
public final class ApiVerticle extends VerticleBase {
  /** The longest WebSocket message that a client may send. */
  public static final int MAX_MESSAGE_BYTES = 8192;

  /** Without this limit, the kernel would queue megabytes of stale updates for each slow reader. */
  private static final int SEND_BUFFER_BYTES = 128 * 1024;

  private static final int IDLE_SECONDS = 120;
  private static final int DRAIN_SECONDS = 10;

  private final Api api;
  private final SocketAddress address;
  private final HttpServerOptions options;
  private @Nullable HttpServer server;

  /** Verticles with the same port share it. With port 0 they share one that the system picks. */
  public ApiVerticle(Api api, String host, int port) {
    this.api = api;
    this.address =
        port == 0
            ? SocketAddress.sharedRandomPort(1, host)
            : SocketAddress.inetSocketAddress(port, host);
    this.options =
        new HttpServerOptions()
            .setIdleTimeout(IDLE_SECONDS)
            .setHttp2ClearTextEnabled(false)
            .setHandle100ContinueAutomatically(true)
            .setSendBufferSize(SEND_BUFFER_BYTES)
            .setMaxWebSocketFrameSize(MAX_MESSAGE_BYTES)
            .setMaxWebSocketMessageSize(MAX_MESSAGE_BYTES)
            // Compression would cost about 300 KB for each socket, and CPU time at each ledger.
            .setPerMessageWebSocketCompressionSupported(false)
            .setPerFrameWebSocketCompressionSupported(false);
  }

  @Override
  public Future<?> start() {
    server = vertx.createHttpServer(options).requestHandler(api.requestHandler(vertx));
    return server.listen(address);
  }

  /** Stops accepting, lets requests in flight finish, and calls WebSockets' shutdown handlers. */
  @Override
  public Future<?> stop() {
    return requireNonNull(server).shutdown(DRAIN_SECONDS, TimeUnit.SECONDS);
  }

  public int port() {
    return requireNonNull(server).actualPort();
  }
}
