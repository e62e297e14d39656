package dev.sluice.outbound;

import dev.sluice.Internal;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClientAgent;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.internal.ContextInternal;
import io.vertx.core.net.SocketAddress;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The HTTP client under every outbound call. It tries a host's addresses until one accepts a
 * connection. Only connecting is repeated: the caller gets one unsent request, so nothing that may
 * have reached one server is sent to another.
 */
@Internal
public final class FailoverClient {
  private static final int MAX_HEADER_BYTES = 64 * 1024;
  private static final int MAX_ADDRESSES_TRIED = 8;
  private static final int MAX_ADDRESSES_REMEMBERED = 1000;

  /** How long an address may stay silent before the next one is tried alongside it. */
  private static final long HEAD_START_MILLIS = 500;

  private final Vertx vertx;
  private final HttpClientAgent client;

  /** Addresses that failed or were slow, the most recent last. They are tried after the others. */
  private final Set<SocketAddress> passedOver = new LinkedHashSet<>();

  public FailoverClient(Vertx vertx, HttpClientOptions options, PoolOptions pool) {
    this.vertx = vertx;
    this.client = vertx.createHttpClient(options.setMaxHeaderSize(MAX_HEADER_BYTES), pool);
  }

  /**
   * Returns a request that has not been sent. If no address accepts a connection, it fails as the
   * first one did.
   */
  public Future<HttpClientRequest> request(List<InetAddress> addresses, RequestOptions options) {
    List<SocketAddress> servers = servers(addresses, options.getPort());
    if (servers.size() == 1) {
      return connect(options, servers.get(0));
    }

    Race race = new Race(options, inOrderToTry(servers));
    race.context.runOnContext(start -> race.tryNext());
    return race.winner.future();
  }

  /** Closes every connection, including those with a request in progress. */
  public Future<Void> close() {
    return client.close();
  }

  /**
   * IPv4 comes first, since many clusters have no route for IPv6. Each address loses its host name,
   * which Vert.x would otherwise look up again.
   */
  static List<SocketAddress> servers(List<InetAddress> addresses, int port) {
    return addresses.stream()
        .distinct()
        .sorted(Comparator.comparingInt(address -> address.getAddress().length))
        .map(address -> new InetSocketAddress(address.getHostAddress(), port))
        .map(SocketAddress::inetSocketAddress)
        .toList();
  }

  private Future<HttpClientRequest> connect(RequestOptions options, SocketAddress server) {
    return Future.succeededFuture(server)
        .compose(pinned -> client.request(options.setServer(pinned)))
        .map(
            request -> {
              // Without a handler, Vert.x logs a stack trace for each connection that is reset.
              request.connection().exceptionHandler(reportedToTheRequestToo -> {});
              InterimResponses.skipOn(request.connection());
              return request;
            });
  }

  private synchronized List<SocketAddress> inOrderToTry(List<SocketAddress> servers) {
    List<SocketAddress> ordered = new ArrayList<>(servers);
    ordered.removeAll(passedOver);
    if (ordered.size() < servers.size()) {
      passedOver.stream().filter(Set.copyOf(servers)::contains).forEach(ordered::add);
    }
    return ordered.subList(0, Math.min(ordered.size(), MAX_ADDRESSES_TRIED));
  }

  private synchronized void passOver(SocketAddress server) {
    passedOver.remove(server);
    passedOver.add(server);
    if (passedOver.size() > MAX_ADDRESSES_REMEMBERED) {
      passedOver.remove(passedOver.iterator().next());
    }
  }

  /** The connection attempts for one request. It lives on the caller's event loop. */
  private final class Race {
    private final ContextInternal context = (ContextInternal) vertx.getOrCreateContext();
    private final Promise<HttpClientRequest> winner = context.promise();
    private final RequestOptions options;
    private final List<SocketAddress> servers;
    private @Nullable Throwable firstFailure;
    private long timer = -1;
    private int started;
    private int failed;

    Race(RequestOptions options, List<SocketAddress> servers) {
      this.options = options;
      this.servers = servers;
    }

    void tryNext() {
      vertx.cancelTimer(timer);
      if (winner.future().isComplete() || started == servers.size()) {
        return;
      }
      if (started > 0) {
        passOver(servers.get(started - 1));
      }

      SocketAddress server = servers.get(started++);
      timer = vertx.setTimer(HEAD_START_MILLIS, silent -> tryNext());
      connect(options, server).onComplete(this::connected, failure -> failed(server, failure));
    }

    private void connected(HttpClientRequest request) {
      vertx.cancelTimer(timer);
      if (!winner.tryComplete(request)) {
        request.exceptionHandler(neverSent -> {}).connection().close();
      }
    }

    private void failed(SocketAddress server, Throwable failure) {
      passOver(server);
      if (firstFailure == null) {
        firstFailure = failure;
      }
      if (++failed == servers.size()) {
        winner.tryFail(firstFailure);
      }
      tryNext();
    }
  }
}
