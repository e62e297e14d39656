package dev.sluice.verification;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.bus.Timeouts;
import dev.sluice.money.Asset;
import dev.sluice.outbound.AddressGuard;
import dev.sluice.outbound.BodyReader;
import dev.sluice.outbound.GuardedClient;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpHeaders;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Fetches a home domain's {@code stellar.toml}, bounded in time, size and redirects. */
public final class TomlFetcher {
  /** SEP-1's limit. */
  private static final int MAX_BYTES = 100 * 1024;

  private static final int MAX_REDIRECTS = 3;
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
  private static final Set<Integer> MISSING = Set.of(404, 410);
  private static final Pattern DOMAIN = Pattern.compile("[A-Za-z0-9.-]+(:[0-9]{1,5})?");
  private static final Pattern LOOPBACK = Pattern.compile("(?i)(localhost|127\\.0\\.0\\.1)(:.*)?");

  private final Vertx vertx;
  private final AddressGuard guard;
  private final Duration timeout;
  private final boolean sandbox;

  /** The file could not be fetched, for the given reason. */
  static final class FetchFailure extends RuntimeException {
    private final Reason reason;

    FetchFailure(Reason reason) {
      super(reason.name(), null, false, false);
      this.reason = reason;
    }
  }

  /**
   * With {@code sandbox}, loopback hosts are fetched over plain HTTP, so that a check can be tried
   * locally.
   */
  public TomlFetcher(Vertx vertx, AddressGuard guard, Duration timeout, boolean sandbox) {
    this.vertx = vertx;
    this.guard = guard;
    this.timeout = timeout;
    this.sandbox = sandbox;
  }

  /** Fetches and evaluates the domain's file. Never fails: an error becomes a reason. */
  Future<List<Reason>> check(String domain, Asset asset) {
    URI url;
    try {
      url = location(domain);
    } catch (IllegalArgumentException malformed) {
      return Future.succeededFuture(List.of(Reason.BAD_HOME_DOMAIN));
    }
    // One client for each check: closing it ends any connection that a slow server keeps open.
    GuardedClient client = GuardedClient.shortLived(vertx, guard);
    return Timeouts.within(timeout, get(client, url, MAX_REDIRECTS))
        .andThen(ended -> client.close())
        .compose(text -> vertx.executeBlocking(() -> StellarToml.evaluate(text, asset), false))
        .otherwise(failure -> List.of(reasonFor(failure)));
  }

  private URI location(String domain) {
    if (!DOMAIN.matcher(domain).matches()) {
      throw new IllegalArgumentException("is not a host name");
    }
    String scheme = allowsPlainHttp(domain) ? "http://" : "https://";
    return AddressGuard.parseUrl(scheme + domain + "/.well-known/stellar.toml");
  }

  private boolean allowsPlainHttp(String host) {
    return sandbox && LOOPBACK.matcher(host).matches();
  }

  /** Follows redirects itself, so that the address of each hop is checked. */
  private Future<String> get(GuardedClient client, URI url, int redirectsLeft) {
    return client
        .request(url, UnaryOperator.identity())
        .compose(
            request ->
                request
                    .send()
                    .compose(
                        response -> {
                          response.exceptionHandler(closedByUs -> {});
                          return REDIRECTS.contains(response.statusCode())
                              ? get(client, next(url, response, redirectsLeft), redirectsLeft - 1)
                              : read(response);
                        }));
  }

  private URI next(URI from, HttpClientResponse response, int redirectsLeft) {
    String location = response.getHeader(HttpHeaders.LOCATION);
    if (location == null || redirectsLeft == 0) {
      throw new FetchFailure(Reason.TOML_MISSING);
    }
    URI to;
    try {
      to = AddressGuard.parseUrl(from.resolve(location).toString());
    } catch (IllegalArgumentException malformed) {
      throw new FetchFailure(Reason.TOML_MISSING);
    }
    if (!to.getScheme().equalsIgnoreCase("https") && !allowsPlainHttp(to.getHost())) {
      throw new FetchFailure(Reason.TOML_MISSING);
    }
    return to;
  }

  private static Future<String> read(HttpClientResponse response) {
    if (response.statusCode() != 200) {
      boolean missing = MISSING.contains(response.statusCode());
      throw new FetchFailure(missing ? Reason.TOML_MISSING : Reason.TOML_UNREACHABLE);
    }
    return BodyReader.read(response, MAX_BYTES, () -> new FetchFailure(Reason.TOML_INVALID))
        .map(body -> body.toString(UTF_8));
  }

  private static Reason reasonFor(Throwable failure) {
    if (failure instanceof FetchFailure fetchFailure) {
      return fetchFailure.reason;
    }
    return failure instanceof AddressGuard.Forbidden
        ? Reason.ADDRESS_FORBIDDEN
        : Reason.TOML_UNREACHABLE;
  }
}
