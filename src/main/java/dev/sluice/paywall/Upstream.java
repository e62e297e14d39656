package dev.sluice.paywall;

import dev.sluice.config.MasterKey;
import dev.sluice.http.Refusal;
import dev.sluice.outbound.AddressGuard;
import dev.sluice.outbound.BodyReader;
import dev.sluice.outbound.GuardedClient;
import io.vertx.core.Future;
import io.vertx.core.MultiMap;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.RequestOptions;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeoutException;

/**
 * Forwards paywall calls to merchants' servers, with address checks and limits on time and size.
 */
public final class Upstream {
  private static final int MAX_RESPONSE_BYTES = 8 << 20;

  private final Vertx vertx;

  private final MasterKey masterKey;
  private final Duration timeout;
  private final GuardedClient client;

  /** The upstream's response exceeded the size limit. */
  private static final class ResponseTooLarge extends RuntimeException {
    ResponseTooLarge() {
      super(null, null, false, false);
    }
  }

  public Upstream(Vertx vertx, AddressGuard guard, MasterKey masterKey, Duration timeout) {
    this.vertx = vertx;
    this.masterKey = masterKey;
    this.timeout = timeout;
    this.client = GuardedClient.pooled(vertx, guard, timeout, ProxyLimiter.maxCalls());
  }

  Duration timeout() {
    return timeout;
  }

  /**
   * Never fails: an error becomes a response with status 502 or above. {@code extra} holds headers
   * that the gateway adds.
   */
  Future<PaywallResponse> call(PaywallRequest incoming, Map<String, String> extra) {
    Promise<PaywallResponse> result = Promise.promise();
    long timer = vertx.setTimer(timeout.toMillis(), late -> result.tryFail(new TimeoutException()));
    client
        .request(
            incoming.paywall().setup().upstream(),
            target -> upstreamOptions(target, incoming, extra))
        .compose(request -> exchange(request, incoming, result.future()))
        .onComplete(result::tryComplete, result::tryFail);
    return result
        .future()
        .andThen(ended -> vertx.cancelTimer(timer))
        .otherwise(Upstream::errorResponse);
  }

  private RequestOptions upstreamOptions(
      RequestOptions target, PaywallRequest incoming, Map<String, String> extra) {
    Paywall paywall = incoming.paywall();
    String path = paywall.setup().upstream().getRawPath() + incoming.path().raw();
    return target
        .setMethod(incoming.method())
        .setURI((path.isEmpty() ? "/" : path) + incoming.query())
        .setHeaders(
            Headers.forUpstream(incoming.headers())
                .addAll(extra)
                .set(Headers.PAYWALL, paywall.id())
                .set("sluice-secret", paywall.secret(masterKey)));
  }

  private static Future<PaywallResponse> exchange(
      HttpClientRequest request, PaywallRequest incoming, Future<PaywallResponse> outcome) {
    request.exceptionHandler(reportedToTheResponseToo -> {});
    outcome.onFailure(abandoned -> request.connection().close());
    if (outcome.isComplete()) {
      return outcome;
    }
    return (incoming.body().length() == 0 ? request.send() : request.send(incoming.body()))
        .compose(
            response ->
                BodyReader.read(
                        response, MAX_RESPONSE_BYTES, ResponseTooLarge::new, incoming.lease())
                    .map(body -> toPaywallResponse(response, body, incoming)));
  }

  private static PaywallResponse toPaywallResponse(
      HttpClientResponse response, Buffer body, PaywallRequest incoming) {
    if (response.statusCode() < 200 || response.statusCode() > 599) {
      throw new IllegalStateException("not a final status");
    }
    MultiMap headers = Headers.forCaller(response.headers());
    String location = headers.get("location");
    if (location != null) {
      headers.set("location", throughPaywall(location, incoming));
    }
    return new PaywallResponse(response.statusCode(), headers, body);
  }

  /** Rewrites a redirect within the upstream so that it goes through the paywall. */
  private static String throughPaywall(String location, PaywallRequest incoming) {
    URI upstream = incoming.paywall().setup().upstream();
    for (String prefix : List.of(upstream.toString(), upstream.getRawPath())) {
      if (location.startsWith(prefix + "/") && !location.startsWith("//")) {
        return incoming.base() + location.substring(prefix.length());
      }
    }
    return location;
  }

  /**
   * The errors are deliberately vague, so that a caller learns nothing about the operator's
   * network.
   */
  private static PaywallResponse errorResponse(Throwable failure) {
    if (failure instanceof Refusal refusal) {
      return PaywallResponse.of(refusal.reply());
    }
    if (failure instanceof TimeoutException
        || failure instanceof io.netty.channel.ConnectTimeoutException) {
      return PaywallResponse.problem(
          504, "upstream_timeout", "the upstream did not answer in time");
    }
    return failure instanceof ResponseTooLarge
        ? PaywallResponse.problem(
            502, "upstream_too_large", "the upstream's answer is larger than 8 MiB")
        : PaywallResponse.problem(502, "upstream_unreachable", "the upstream could not be reached");
  }
}
