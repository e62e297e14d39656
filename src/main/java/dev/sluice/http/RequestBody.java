package dev.sluice.http;

import dev.sluice.Internal;
import dev.sluice.outbound.BodyReader;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;

/** Reads or discards the body of an incoming request. */
@Internal
public final class RequestBody {
  private RequestBody() {}

  /** Fails with a {@link Refusal} if the body is too large, too slow, over budget or incomplete. */
  public static Future<Buffer> read(
      HttpServerRequest request, int maxBytes, BodyReader.Budget budget) {
    if (request.isEnded()) {
      return Future.succeededFuture(Buffer.buffer());
    }
    if (request.response().closed()) {
      return Future.failedFuture(incomplete());
    }
    BodyDeadline deadline = new BodyDeadline(Vertx.currentContext().owner());
    BodyReader.Budget paced =
        bytes -> {
          budget.reserve(bytes);
          deadline.received(bytes);
        };
    return deadline
        .guard(BodyReader.read(request, maxBytes, () -> tooLarge(maxBytes), paced))
        .recover(RequestBody::asRefusal);
  }

  /** Passes a {@link Refusal} on, and reports any other failure of a read as an incomplete body. */
  public static Future<Buffer> asRefusal(Throwable failure) {
    return Future.failedFuture(failure instanceof Refusal ? failure : incomplete());
  }

  /**
   * Drops the rest of the body, because closing the connection while the client is still sending
   * could lose the response before the client reads it. Past {@code maxBytes} it is closed anyway.
   */
  public static void discard(HttpServerRequest request, long maxBytes) {
    if (!request.isEnded()) {
      // These would keep the part of the body that was read for as long as the connection lasts.
      request.endHandler(null).exceptionHandler(null);
      request.handler(
          chunk -> {
            if (request.bytesRead() > maxBytes) {
              request.connection().close();
            }
          });
      request.resume();
    }
  }

  private static Refusal incomplete() {
    return Refusal.invalid("body", "was cut short");
  }

  private static Refusal tooLarge(int maxBytes) {
    return new Refusal(
        Refusal.Kind.TOO_LARGE, "body_too_large", "body must be at most " + maxBytes + " bytes");
  }
}
