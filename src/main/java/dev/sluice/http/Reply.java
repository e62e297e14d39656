package dev.sluice.http;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.JsonObject;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * An HTTP response.
 *
 * @param rest what follows {@code body}, for a response too long to hold in memory
 */
public record Reply(
    int status,
    String contentType,
    Buffer body,
    Map<String, String> headers,
    @Nullable Chunks rest) {
  private static final Logger LOG = LoggerFactory.getLogger(Reply.class);

  /** A streamed body. The next chunk is requested only after the previous one has been written. */
  public interface Chunks {
    /** Empty at the end. */
    Future<Optional<Buffer>> next();
  }

  public Reply(int status, String contentType, Buffer body, Map<String, String> headers) {
    this(status, contentType, body, headers, null);
  }

  public static Reply streamed(String contentType, Buffer head, Chunks rest) {
    return new Reply(200, contentType, head, Map.of(), rest);
  }

  public static Reply ok(JsonObject body) {
    return json(200, body);
  }

  public static Reply created(JsonObject body) {
    return json(201, body);
  }

  public static Reply json(int status, JsonObject body) {
    return json(status, body.toBuffer());
  }

  public static Reply json(int status, Buffer body) {
    String type = status >= 400 ? "application/problem+json" : "application/json";
    return new Reply(status, type, body, Map.of());
  }

  public static Reply text(String contentType, String body) {
    return new Reply(200, contentType + "; charset=utf-8", Buffer.buffer(body), Map.of());
  }

  public Reply withHeader(String name, String value) {
    Map<String, String> more = new HashMap<>(headers);
    more.put(name, value);
    return new Reply(status, contentType, body, Map.copyOf(more), rest);
  }

  public void sendTo(HttpServerResponse response) {
    write(response);
  }

  /** Completes when the last byte is with the kernel, or the client has disconnected. */
  Future<Void> write(HttpServerResponse response) {
    if (response.ended() || response.closed()) {
      return Future.succeededFuture();
    }
    headers.forEach(response::putHeader);
    response.setStatusCode(status).putHeader(HttpHeaders.CONTENT_TYPE, contentType);
    if (rest == null) {
      return response.end(body);
    }
    Promise<Void> written = Promise.promise();
    stream(response.setChunked(true), body, rest, written);
    return written.future();
  }

  /**
   * Writes each chunk in turn. A write fails once the client has disconnected, which ends the loop.
   */
  private static void stream(
      HttpServerResponse response, Buffer chunk, Chunks rest, Promise<Void> done) {
    response
        .write(chunk)
        .compose(written -> rest.next().onFailure(cause -> LOG.warn("A download broke off", cause)))
        .onSuccess(
            next ->
                next.ifPresentOrElse(
                    more -> stream(response, more, rest, done),
                    () -> response.end().onComplete(done)))
        // A reset omits the final chunk, so the client knows that the body is incomplete.
        .onFailure(cause -> response.reset())
        .onFailure(done::fail);
  }
}
