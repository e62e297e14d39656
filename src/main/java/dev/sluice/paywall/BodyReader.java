package dev.sluice.paywall;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.streams.ReadStream;

/** Reads a whole body into memory, within a limit of its own and the replica's capacity. */
final class BodyReader {
  private BodyReader() {}

  /** Fails with {@code tooLarge} past the limit, and leaves the rest of the stream unread. */
  static Future<Buffer> read(
      ReadStream<Buffer> stream,
      int maxBytes,
      ProxyLimiter.Lease lease,
      RuntimeException tooLarge) {
    Promise<Buffer> whole = Promise.promise();
    Buffer body = Buffer.buffer();
    stream.exceptionHandler(whole::tryFail);
    stream.handler(
        chunk -> {
          if (whole.future().isComplete()) {
            return;
          }
          if (body.length() + chunk.length() > maxBytes) {
            whole.tryFail(tooLarge);
          } else if (lease.grow(chunk.length())) {
            body.appendBuffer(chunk);
          } else {
            whole.tryFail(ProxyLimiter.overloaded());
          }
        });
    stream.endHandler(end -> whole.tryComplete(body)).resume();
    return whole.future();
  }
}
