package dev.sluice.http;

import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import java.util.concurrent.atomic.AtomicLong;

/** Reads one API request's body, and holds its share of the memory budget for large bodies. */
final class Upload {
  /** Only the bytes of a body beyond this size count against the budget that all requests share. */
  private static final int FREE_BYTES = 64 << 10;

  private static final long BUDGET_BYTES = 96L << 20;

  private final AtomicLong reservedByAll;
  private final int maxBytes;
  private long receivedBytes;
  private long reservedBytes;

  Upload(AtomicLong reservedByAll, int maxBytes) {
    this.reservedByAll = reservedByAll;
    this.maxBytes = maxBytes;
  }

  Future<Buffer> read(HttpServerRequest request) {
    if (!request.isEnded() && request.response().closed()) {
      return Future.failedFuture(RequestBody.incomplete());
    }
    return RequestBody.read(request, maxBytes, this::reserve);
  }

  /** Returns this request's share of the budget. Call it once the response is ready. */
  void release() {
    if (reservedBytes > 0) {
      reservedByAll.addAndGet(-reservedBytes);
      reservedBytes = 0;
    }
  }

  private void reserve(int bytes) {
    receivedBytes += bytes;
    long more = Math.max(0, receivedBytes - FREE_BYTES) - reservedBytes;
    reservedBytes += more;
    if (more > 0 && reservedByAll.addAndGet(more) > BUDGET_BYTES) {
      throw Refusal.unavailable(
          "overloaded", "too many large uploads are under way; try again shortly");
    }
  }
}
