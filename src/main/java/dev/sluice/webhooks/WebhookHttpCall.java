package dev.sluice.webhooks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.outbound.AddressGuard;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import java.io.IOException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** One webhook request and its response, with limits on the total time and on the bytes read. */
final class WebhookHttpCall {
  private static final int KEPT_BYTES = 1024;

  /** A response up to this size is read to its end, so that its connection can be reused. */
  private static final int MAX_READ_BYTES = 64 * 1024;

  /** {@code status} and {@code body} are null if no response arrived. */
  record Result(
      Attempt.Outcome outcome,
      @Nullable Integer status,
      @Nullable String body,
      Duration retryAfter) {
    static Result withoutResponse(Attempt.Outcome outcome) {
      return new Result(outcome, null, null, Duration.ZERO);
    }

    /** A 429 speaks of all requests. With another status, the header may concern just this one. */
    Duration endpointWait() {
      return status != null && status == 429 ? retryAfter : Duration.ZERO;
    }
  }

  private final Promise<Result> result = Promise.promise();
  private final Buffer kept = Buffer.buffer(0);
  private final EndpointHeaders headers;
  private @Nullable HttpClientRequest request;
  private @Nullable HttpClientResponse response;
  private long readBytes;

  private WebhookHttpCall(EndpointHeaders headers) {
    this.headers = headers;
  }

  /**
   * Never fails. The time-out covers everything from the DNS lookup to the response's last byte.
   */
  static Future<Result> run(
      Vertx vertx,
      Future<HttpClientRequest> opening,
      Buffer body,
      EndpointHeaders headers,
      Duration timeout) {
    WebhookHttpCall call = new WebhookHttpCall(headers);
    long timer = vertx.setTimer(timeout.toMillis(), fired -> call.abort(new TimeoutException()));
    opening.onSuccess(request -> call.send(request, body)).onFailure(call::abort);
    return call.result.future().andThen(done -> vertx.cancelTimer(timer));
  }

  private void send(HttpClientRequest opened, Buffer body) {
    if (result.future().isComplete()) {
      opened.connection().close();
      return;
    }
    request = opened;
    opened.exceptionHandler(this::abort).send(body).onSuccess(this::read).onFailure(this::abort);
  }

  private void read(HttpClientResponse received) {
    response = received;
    received
        .exceptionHandler(this::abort)
        .handler(this::readChunk)
        .endHandler(end -> result.tryComplete(resultOf(received)));
  }

  private void readChunk(Buffer chunk) {
    // A header's value that starts in the part that is stored must be whole to be recognized.
    int most = KEPT_BYTES + (headers.isEmpty() ? 0 : EndpointHeaders.MAX_VALUE_CHARACTERS);
    kept.appendBuffer(chunk, 0, Math.min(chunk.length(), most - kept.length()));
    readBytes += chunk.length();
    if (readBytes > MAX_READ_BYTES) {
      abort(new IOException("the reply is too long"));
    }
  }

  /**
   * Ends the call early. A status that has already arrived decides the outcome, even if the body
   * fails.
   */
  private void abort(Throwable cause) {
    Result partial =
        response == null ? Result.withoutResponse(outcomeOf(cause)) : resultOf(response);
    if (result.tryComplete(partial) && request != null) {
      request.reset();
      request.connection().close();
    }
  }

  private Result resultOf(HttpClientResponse received) {
    return new Result(
        Attempt.Outcome.of(received.statusCode()),
        received.statusCode(),
        // PostgreSQL cannot store a zero byte in text.
        headers
            .hideIn(kept)
            .slice(0, Math.min(kept.length(), KEPT_BYTES))
            .toString(UTF_8)
            .replace('\0', '\uFFFD'),
        RetrySchedule.retryAfter(received.getHeader("retry-after"), Instant.now()));
  }

  private static Attempt.Outcome outcomeOf(Throwable cause) {
    if (cause instanceof AddressGuard.Forbidden) {
      return Attempt.Outcome.FORBIDDEN_ADDRESS;
    }
    if (cause instanceof TimeoutException
        || cause instanceof io.netty.channel.ConnectTimeoutException) {
      return Attempt.Outcome.TIMEOUT;
    }
    if (cause instanceof UnknownHostException) {
      return Attempt.Outcome.UNKNOWN_HOST;
    }
    return cause instanceof SSLException || cause.getCause() instanceof SSLException
        ? Attempt.Outcome.TLS_FAILED
        : Attempt.Outcome.CONNECTION_FAILED;
  }
}
