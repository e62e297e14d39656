package dev.sluice.http;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.sluice.Internal;
import io.vertx.core.http.HttpServerRequest;
import java.util.concurrent.atomic.AtomicLong;

/** A token bucket for each client, which holds one second's worth of requests. */
public final class RateLimit {
  private static final int MAX_CLIENTS = 100_000;
  private static final long SECOND_NANOS = 1_000_000_000;

  private final int perSecond;
  private final Proxies proxies;

  /** For each client, the moment at which its bucket will be full again. */
  private final Cache<String, AtomicLong> fullAtNanos =
      Caffeine.newBuilder().maximumSize(MAX_CLIENTS).build();

  /** Zero means no limit. */
  public RateLimit(int perSecond, Proxies proxies) {
    this.proxies = proxies;
    this.perSecond = perSecond;
  }

  /** Takes a token for a request with no API key, which counts against the client's IP address. */
  public void admit(HttpServerRequest request) {
    admit(clientOf(request));
  }

  /** The IP address that a request with no API key counts against. */
  @Internal
  public String clientOf(HttpServerRequest request) {
    return proxies.clientOf(request);
  }

  /** Takes a token, or throws a {@link Refusal} with status 429. */
  public void admit(String client) {
    if (perSecond == 0) {
      return;
    }
    long now = System.nanoTime();
    long cost = SECOND_NANOS / perSecond;
    long before =
        requireNonNull(fullAtNanos.get(client, first -> new AtomicLong(now)))
            .getAndUpdate(at -> hasToken(at, now, cost) ? Math.max(at, now) + cost : at);
    if (!hasToken(before, now, cost)) {
      throw exceeded();
    }
  }

  /** Whether the client has no token left. Takes none. */
  boolean isExhausted(String client) {
    AtomicLong fullAt = perSecond == 0 ? null : fullAtNanos.getIfPresent(client);
    return fullAt != null && !hasToken(fullAt.get(), System.nanoTime(), SECOND_NANOS / perSecond);
  }

  Refusal exceeded() {
    return new Refusal(
        Refusal.Kind.TOO_MANY,
        "rate_limited",
        "the limit is " + perSecond + " requests a second; wait and try again");
  }

  private static boolean hasToken(long fullAt, long now, long cost) {
    return fullAt - now + cost <= SECOND_NANOS;
  }
}
