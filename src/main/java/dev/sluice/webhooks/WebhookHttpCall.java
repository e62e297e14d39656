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

/** One request and its reply, with a cap on the time that it takes and on what is read. */
final class WebhookHttpCall {
  private static final int KEPT_BYTES = 1024;

  /** A reply up to this long is read to its end, so that its connection can be used again. */
  private static final int MAX_READ_BYTES = 64 * 1024;

  /** {@code status} and {@code body} are null if no reply came. */
  record Result(
      Attempt.Outcome outcome,
      @Nullable Integer status,
      @Nullable String body,
      Duration retryAfter) {
    static Result unanswered(Attempt.Outcome outcome) {
      return new Result(outcome, null, null, Duration.ZERO);
    }
  }

  private final Promise<Result> result = Promise.promise();
  private final Buffer kept = Buffer.buffer(0);
  private @Nullable HttpClientRequest request;
  private @Nullable HttpClientResponse response;
  private long readBytes;

  private WebhookHttpCall() {}

  /**
   * Never fails. The time-out covers everything from the name's look-up to the reply's last byte.
   */
  static Future<Result> run(
      Vertx vertx, Future<HttpClientRequest> opening, Buffer body, Duration timeout) {
    WebhookHttpCall exchange = new WebhookHttpCall();
    long timer =
        vertx.setTimer(timeout.toMillis(), fired -> exchange.cutShort(new TimeoutException()));
    opening.onSuccess(request -> exchange.send(request, body)).onFailure(exchange::cutShort);
    return exchange.result.future().andThen(done -> vertx.cancelTimer(timer));
  }

  private void send(HttpClientRequest opened, Buffer body) {
    if (result.future().isComplete()) {
      opened.connection().close();
      return;
    }
    request = opened;
    opened
        .exceptionHandler(this::cutShort)
        .send(body)
        .onSuccess(this::read)
        .onFailure(this::cutShort);
  }

  private void read(HttpClientResponse reply) {
    response = reply;
    reply
        .exceptionHandler(this::cutShort)
        .handler(this::take)
        .endHandler(end -> result.tryComplete(answered(reply)));
  }

  private void take(Buffer chunk) {
    kept.appendBuffer(chunk, 0, Math.min(chunk.length(), KEPT_BYTES - kept.length()));
    readBytes += chunk.length();
    if (readBytes > MAX_READ_BYTES) {
      cutShort(new IOException("the reply is too long"));
    }
  }

  /** A status that has arrived stands, whatever becomes of the body. */
  private void cutShort(Throwable cause) {
    Result sofar = response == null ? Result.unanswered(outcomeOf(cause)) : answered(response);
    if (result.tryComplete(sofar) && request != null) {
      request.reset();
      request.connection().close();
    }
  }

  private Result answered(HttpClientResponse reply) {
    return new Result(
        Attempt.Outcome.of(reply.statusCode()),
        reply.statusCode(),
        // PostgreSQL cannot store a zero byte in text.
        kept.toString(UTF_8).replace('\0', '\uFFFD'),
        RetrySchedule.retryAfter(reply.getHeader("retry-after"), Instant.now()));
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
