package dev.sluice.stellar;

import static java.util.Objects.requireNonNull;

import dev.sluice.outbound.BodyReader;
import dev.sluice.outbound.FailoverClient;
import dev.sluice.outbound.HttpUrl;
import dev.sluice.outbound.Resolver;
import dev.sluice.outbound.RetryAfter;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.VertxException;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;

/**
 * A JSON-RPC 2.0 client over HTTP, with limits on the time and the size of each response. When the
 * node is overloaded, all calls pause, and the refused one is sent once more.
 */
final class JsonRpc {
  private static final int MAX_CONNECTIONS = 16;
  private static final int MAX_WAITING_CALLS = 1000;
  private static final int MAX_RESPONSE_BYTES = 32 << 20;
  private static final Duration MAX_RETRY_AFTER = Duration.ofMinutes(5);
  private static final String USER_AGENT =
      "Sluice/"
          + Objects.requireNonNullElse(
              JsonRpc.class.getPackage().getImplementationVersion(), "dev");

  /** A node has no error code for a method whose own queue is full. */
  private static final String QUEUE_FULL = "surpassed queue limit";

  private final Vertx vertx;
  private final FailoverClient client;
  private final Resolver resolver;
  private final HttpUrl url;
  private final Optional<RpcHeader> key;
  private final Duration timeout;
  private final AtomicLong ids = new AtomicLong();
  private final Backoff backoff = new Backoff(System.nanoTime());
  private final AtomicInteger pausedCalls = new AtomicInteger();

  JsonRpc(Vertx vertx, URI url, Optional<RpcHeader> key, Duration timeout) {
    this.vertx = vertx;
    this.resolver = Resolver.system(vertx);
    this.url = HttpUrl.of(url);
    this.key = key;
    this.timeout = timeout;
    this.client =
        new FailoverClient(
            vertx,
            new HttpClientOptions().setDecompressionSupported(true).setKeepAliveTimeout(4),
            new io.vertx.core.http.PoolOptions()
                .setHttp1MaxSize(MAX_CONNECTIONS)
                .setMaxWaitQueueSize(MAX_WAITING_CALLS));
  }

  /** Fails only with {@link RpcException}, also when {@code reader} cannot read the result. */
  <T> Future<T> call(String method, JsonObject parameters, Function<JsonObject, T> reader) {
    JsonObject body =
        JsonObject.of("jsonrpc", "2.0", "id", ids.incrementAndGet(), "method", method);
    if (!parameters.isEmpty()) {
      body.put("params", parameters);
    }
    return onEventLoop()
        .compose(ready -> sendAfterPause(method, body))
        .recover(
            failure ->
                failure instanceof RpcException refusal && refusal.overloaded()
                    ? sendAfterPause(method, body)
                    : Future.failedFuture(failure))
        .map(reader)
        .recover(failure -> Future.failedFuture(toRpcException(method, failure)));
  }

  /**
   * On any other thread, such as a command's, a response could arrive and end before the handler
   * for its body was set.
   */
  private Future<Void> onEventLoop() {
    if (Context.isOnEventLoopThread()) {
      return Future.succeededFuture();
    }
    return vertx.timer(1);
  }

  /**
   * Fails without sending if the pause is longer than a call may take, or is extended meanwhile.
   */
  private Future<JsonObject> sendAfterPause(String method, JsonObject body) {
    Duration pause = backoff.remaining(System.nanoTime());
    if (pause.isZero() || pause.compareTo(timeout) > 0 || pausedCalls.get() >= MAX_WAITING_CALLS) {
      return send(method, body);
    }
    pausedCalls.incrementAndGet();
    return vertx
        .timer(pause.toMillis() + 1)
        .andThen(ended -> pausedCalls.decrementAndGet())
        .compose(ended -> send(method, body));
  }

  private Future<JsonObject> send(String method, JsonObject body) {
    Duration pause = backoff.remaining(System.nanoTime());
    if (!pause.isZero()) {
      return Future.failedFuture(
          new RpcException(
              method,
              RpcException.OVERLOADED,
              "the node is overloaded or limits the rate of calls; the next is due in "
                  + (pause.toSeconds() + 1)
                  + " s"));
    }
    RequestOptions options =
        url.options()
            .setMethod(HttpMethod.POST)
            .setConnectTimeout(timeout.toMillis())
            .putHeader(HttpHeaders.CONTENT_TYPE, "application/json")
            .putHeader(HttpHeaders.USER_AGENT, USER_AGENT);
    key.ifPresent(header -> options.putHeader(header.name(), header.value()));
    return url.addresses(resolver)
        .compose(addresses -> client.request(addresses, options))
        .compose(request -> exchange(method, request, body.toBuffer()))
        .map(response -> result(method, response.toJsonObject()));
  }

  /** Resetting a request closes its connection, so the next call to a hung node reconnects. */
  private Future<Buffer> exchange(String method, HttpClientRequest request, Buffer body) {
    return request
        .send(body)
        .compose(response -> collect(method, response))
        .timeout(timeout)
        .onFailure(abandoned -> request.reset());
  }

  private Future<Buffer> collect(String method, HttpClientResponse response) {
    String status = "HTTP " + response.statusCode();
    return switch (response.statusCode()) {
      case 200 ->
          BodyReader.read(
              response,
              MAX_RESPONSE_BYTES,
              () -> VertxException.noStackTrace("the answer is larger than 32 MiB"));
      case 429, 503 ->
          Future.failedFuture(
              pause(
                  method,
                  status,
                  RetryAfter.parse(
                      response.getHeader("retry-after"), Instant.now(), MAX_RETRY_AFTER)));
      case 504 -> Future.failedFuture(new RpcException(method, RpcException.TIMED_OUT, status));
      case 401, 403 ->
          Future.failedFuture(status + "; check the key in SLUICE_RPC_HEADER or SLUICE_RPC_URL");
      default -> Future.failedFuture(status);
    };
  }

  private JsonObject result(String method, JsonObject response) {
    JsonObject error = response.getJsonObject("error");
    if (error != null) {
      String message = redact(error.getString("message", ""));
      throw message.contains(QUEUE_FULL)
          ? pause(method, message, Duration.ZERO)
          : new RpcException(method, error.getInteger("code", 0), message);
    }
    backoff.answered();
    return requireNonNull(response.getJsonObject("result"), "the answer has no result");
  }

  private RpcException pause(String method, String reason, Duration asked) {
    backoff.refused(System.nanoTime(), asked);
    return new RpcException(method, RpcException.OVERLOADED, reason);
  }

  private RpcException toRpcException(String method, Throwable failure) {
    return failure instanceof RpcException rpcFailure
        ? rpcFailure
        : new RpcException(
            method,
            failure instanceof TimeoutException ? RpcException.TIMED_OUT : RpcException.NO_RESPONSE,
            redact(Objects.requireNonNullElse(failure.getMessage(), failure.toString())));
  }

  private String redact(String message) {
    return key.map(header -> header.redact(message)).orElse(message);
  }
}
