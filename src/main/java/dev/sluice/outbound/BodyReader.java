package dev.sluice.outbound;

import dev.sluice.Internal;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.streams.ReadStream;
import java.util.function.Supplier;

/** Reads a whole HTTP request or response body into memory, up to a limit. */
@Internal
public final class BodyReader {
  private BodyReader() {}

  /** A memory allowance that several bodies share. */
  public interface Budget {
    /** Accounts for the next chunk. Throws if there is no room for it, which fails the read. */
    void reserve(int bytes);
  }

  /** Reads a body that counts against no shared budget. */
  public static Future<Buffer> read(
      ReadStream<Buffer> stream, int maxBytes, Supplier<RuntimeException> tooLarge) {
    return read(stream, maxBytes, tooLarge, bytes -> {});
  }

  /**
   * Fails with {@code tooLarge} past {@code maxBytes}. After a failure, later chunks are dropped,
   * and it is up to the caller to close the connection.
   */
  public static Future<Buffer> read(
      ReadStream<Buffer> stream, int maxBytes, Supplier<RuntimeException> tooLarge, Budget budget) {
    Promise<Buffer> whole = Promise.promise();
    Buffer body = Buffer.buffer();
    stream.exceptionHandler(whole::tryFail);
    stream.handler(
        chunk -> {
          if (whole.future().isComplete()) {
            return;
          }
          if (chunk.length() > maxBytes - body.length()) {
            whole.tryFail(tooLarge.get());
            return;
          }
          try {
            budget.reserve(chunk.length());
            body.appendBuffer(chunk);
          } catch (RuntimeException noRoom) {
            whole.tryFail(noRoom);
          }
        });
    stream.endHandler(end -> whole.tryComplete(body)).resume();
    return whole.future();
  }
}
