package dev.sluice.stellar;

import static java.util.Objects.requireNonNull;

import dev.sluice.outbound.BodyReader;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.VertxException;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClientAgent;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;

/** A JSON-RPC 2.0 client over HTTP, with limits on the time and the size of each response. */
final class JsonRpc {
  private static final int MAX_CONNECTIONS = 16;
  private static final int MAX_WAITING_CALLS = 1000;
  private static final int MAX_RESPONSE_BYTES = 32 << 20;

  private final HttpClientAgent client;
  private final String url;
  private final Duration timeout;
  private final AtomicLong ids = new AtomicLong();

  JsonRpc(Vertx vertx, URI url, Duration timeout) {
    this.url = url.toString();
    this.timeout = timeout;
    this.client =
        vertx.createHttpClient(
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
    RequestOptions options =
        new RequestOptions()
            .setMethod(HttpMethod.POST)
            .setAbsoluteURI(url)
            .setConnectTimeout(timeout.toMillis())
            .putHeader(HttpHeaders.CONTENT_TYPE, "application/json");
    return client
        .request(options)
        .compose(request -> exchange(request, body.toBuffer()))
        .map(response -> reader.apply(result(method, response.toJsonObject())))
        .recover(failure -> Future.failedFuture(toRpcException(method, failure)));
  }

  /** Resetting a request closes its connection, so the next call to a hung node reconnects. */
  private Future<Buffer> exchange(HttpClientRequest request, Buffer body) {
    return request
        .send(body)
        .compose(JsonRpc::collect)
        .timeout(timeout)
        .onFailure(abandoned -> request.reset());
  }

  private static Future<Buffer> collect(HttpClientResponse response) {
    if (response.statusCode() != 200) {
      return Future.failedFuture("HTTP " + response.statusCode());
    }
    return BodyReader.read(
        response,
        MAX_RESPONSE_BYTES,
        () -> VertxException.noStackTrace("the answer is larger than 32 MiB"));
  }

  private static JsonObject result(String method, JsonObject response) {
    JsonObject error = response.getJsonObject("error");
    if (error != null) {
      throw new RpcException(method, error.getInteger("code", 0), error.getString("message", ""));
    }
    return requireNonNull(response.getJsonObject("result"), "the answer has no result");
  }

  private static RpcException toRpcException(String method, Throwable failure) {
    return failure instanceof RpcException rpcFailure
        ? rpcFailure
        : new RpcException(
            method,
            RpcException.NO_RESPONSE,
            Objects.requireNonNullElse(failure.getMessage(), failure.toString()));
  }
}
