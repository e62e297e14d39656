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

/** Calls merchants' servers, under the address guard and with bounds on time and size. */
public final class Upstream {
  private static final int MAX_ANSWER_BYTES = 8 << 20;

  private final Vertx vertx;

  private final MasterKey masterKey;
  private final Duration timeout;
  private final GuardedClient client;

  /** An answer that was cut off at the limit. */
  private static final class TooLong extends RuntimeException {
    TooLong() {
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

  /** Never fails: trouble becomes an answer of 502 or above. {@code extra} headers are our own. */
  Future<PaywallResponse> call(PaywallRequest visit, Map<String, String> extra) {
    Promise<PaywallResponse> answer = Promise.promise();
    long timer = vertx.setTimer(timeout.toMillis(), late -> answer.tryFail(new TimeoutException()));
    client
        .request(visit.paywall().setup().upstream(), target -> addressed(target, visit, extra))
        .compose(request -> exchange(request, visit, answer.future()))
        .onComplete(answer::tryComplete, answer::tryFail);
    return answer.future().andThen(ended -> vertx.cancelTimer(timer)).otherwise(Upstream::explain);
  }

  private RequestOptions addressed(
      RequestOptions target, PaywallRequest visit, Map<String, String> extra) {
    Paywall paywall = visit.paywall();
    String path = paywall.setup().upstream().getRawPath() + visit.path().raw();
    return target
        .setMethod(visit.method())
        .setURI((path.isEmpty() ? "/" : path) + visit.query())
        .setHeaders(
            Headers.forUpstream(visit.headers())
                .addAll(extra)
                .set(Headers.PAYWALL, paywall.id())
                .set("sluice-secret", paywall.secret(masterKey)));
  }

  private static Future<PaywallResponse> exchange(
      HttpClientRequest request, PaywallRequest visit, Future<PaywallResponse> outcome) {
    request.exceptionHandler(reportedToTheResponseToo -> {});
    outcome.onFailure(abandoned -> request.connection().close());
    if (outcome.isComplete()) {
      return outcome;
    }
    return (visit.body().length() == 0 ? request.send() : request.send(visit.body()))
        .compose(
            response ->
                BodyReader.read(response, MAX_ANSWER_BYTES, TooLong::new, visit.lease())
                    .map(body -> relayed(response, body, visit)));
  }

  private static PaywallResponse relayed(
      HttpClientResponse response, Buffer body, PaywallRequest visit) {
    if (response.statusCode() < 200 || response.statusCode() > 599) {
      throw new IllegalStateException("not a final status");
    }
    MultiMap headers = Headers.forCaller(response.headers());
    String location = headers.get("location");
    if (location != null) {
      headers.set("location", throughPaywall(location, visit));
    }
    return new PaywallResponse(response.statusCode(), headers, body);
  }

  /** A redirect within the upstream leads back through the paywall. */
  private static String throughPaywall(String location, PaywallRequest visit) {
    URI upstream = visit.paywall().setup().upstream();
    for (String prefix : List.of(upstream.toString(), upstream.getRawPath())) {
      if (location.startsWith(prefix + "/") && !location.startsWith("//")) {
        return visit.base() + location.substring(prefix.length());
      }
    }
    return location;
  }

  /** Says no more than that, since a stranger should learn nothing of the operator's network. */
  private static PaywallResponse explain(Throwable failure) {
    if (failure instanceof Refusal refusal) {
      return PaywallResponse.of(refusal.reply());
    }
    if (failure instanceof TimeoutException
        || failure instanceof io.netty.channel.ConnectTimeoutException) {
      return PaywallResponse.problem(
          504, "upstream_timeout", "the upstream did not answer in time");
    }
    return failure instanceof TooLong
        ? PaywallResponse.problem(
            502, "upstream_too_large", "the upstream's answer is larger than 8 MiB")
        : PaywallResponse.problem(502, "upstream_unreachable", "the upstream could not be reached");
  }
}
