package dev.sluice.outbound;

import dev.sluice.Internal;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import java.net.URI;
import java.time.Duration;
import java.util.function.UnaryOperator;

/**
 * The HTTP client for every request to a URL that a user supplied. It connects only to addresses
 * that the {@link AddressGuard} has checked, and follows no redirects. Each caller limits the time
 * and the size of its own responses.
 */
@Internal
public final class GuardedClient {
  /** Below the five seconds after which common servers close an idle connection. */
  private static final int KEEP_ALIVE_SECONDS = 3;

  private final AddressGuard guard;
  private final FailoverClient client;

  private GuardedClient(
      Vertx vertx, AddressGuard guard, HttpClientOptions options, PoolOptions pool) {
    this.guard = guard;
    this.client = new FailoverClient(vertx, options, pool);
  }

  /** A long-lived client that reuses its connections. */
  public static GuardedClient pooled(
      Vertx vertx, AddressGuard guard, Duration connectTimeout, int maxConnectionsPerHost) {
    HttpClientOptions options =
        new HttpClientOptions()
            .setConnectTimeout((int) connectTimeout.toMillis())
            .setKeepAliveTimeout(KEEP_ALIVE_SECONDS)
            .setForceSni(true);
    return new GuardedClient(
        vertx, guard, options, new PoolOptions().setHttp1MaxSize(maxConnectionsPerHost));
  }

  /** A client for one short task, which must {@link #close} it. */
  public static GuardedClient shortLived(Vertx vertx, AddressGuard guard) {
    return new GuardedClient(vertx, guard, new HttpClientOptions(), new PoolOptions());
  }

  /**
   * Connects to the URL's host, and returns a request that has not been sent. Fails with {@link
   * AddressGuard.Forbidden} if the host has an address that is not allowed.
   *
   * @param customize sets the method, the headers or another path on a GET of the URL; it must not
   *     change the server
   */
  public Future<HttpClientRequest> request(URI url, UnaryOperator<RequestOptions> customize) {
    return Future.succeededFuture(url)
        .map(HttpUrl::of)
        .compose(
            parts ->
                guard
                    .checkedAddresses(parts)
                    .compose(
                        addresses -> client.request(addresses, customize.apply(parts.options()))));
  }

  /** Closes every connection, including those with a request in progress. */
  public Future<Void> close() {
    return client.close();
  }
}
