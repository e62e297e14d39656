package dev.sluice.http;

import static java.util.Objects.requireNonNull;

import dev.sluice.memory.MemoryBudget;
import dev.sluice.memory.Reservation;
import io.vertx.core.buffer.Buffer;
import org.jspecify.annotations.Nullable;

/** What one API request holds of the memory budget, from its head until its response is written. */
final class RequestMemory {
  /** The request's own objects, and a small response. */
  private static final long BASE_BYTES = 4 << 10;

  /** The size of the object that a path names is unknown until it is read. A long invoice fits. */
  private static final long NAMED_OBJECT_BYTES = 128 << 10;

  /** A buffer doubles as it grows, but by no more than this at a time. */
  private static final long MAX_SPARE_BUFFER_BYTES = 4 << 20;

  /** JSON text is held again as parsed strings, in a command, in its events and in its response. */
  private static final int JSON_COPIES = 4;

  private static final int JSON_OBJECT_BYTES = 160;
  private static final int JSON_VALUE_BYTES = 64;

  /** The socket copies a response into direct memory. */
  private static final int RESPONSE_COPIES = 2;

  /** For one chunk of a streamed response, and the rows that it is made from. */
  private static final long STREAM_BYTES = 4 << 20;

  private final MemoryBudget budget;
  private @Nullable Reservation reservation;
  private boolean exempt;
  private long receivedBytes;

  RequestMemory(MemoryBudget budget) {
    this.budget = budget;
  }

  static Refusal overloaded() {
    return Refusal.unavailable(
        "overloaded",
        "your requests in flight hold all the memory that is free for them; try again shortly");
  }

  /** An {@code exempt} request is counted, but never refused. */
  void admit(String holder, boolean exempt) {
    this.reservation = budget.open(MemoryBudget.Use.REQUESTS, holder);
    this.exempt = exempt;
    reserve(BASE_BYTES);
  }

  /** Throws a {@link Refusal} if the bytes do not fit in the caller's share. */
  void reserve(long bytes) {
    Reservation held = reservation();
    if (exempt) {
      held.resize(held.bytes() + bytes);
    } else if (!held.tryGrow(bytes)) {
      throw held.bytes() + bytes > budget.maxShareBytes() ? neverFits() : overloaded();
    }
  }

  void reserveNamedObject() {
    reserve(NAMED_OBJECT_BYTES);
  }

  /** Counts the next chunk of the body. */
  void receive(int bytes) {
    long spare = Math.max(0, Math.min(bytes, MAX_SPARE_BUFFER_BYTES - receivedBytes));
    receivedBytes += bytes;
    reserve(bytes + spare);
  }

  /** Counts what a JSON body will become, before it is parsed. */
  void reserveParsed(Buffer json) {
    if (json.length() > 0) {
      reserve(parsedBytes(json));
    }
  }

  PageAllowance allowPage(int rows) {
    return PageAllowance.forRows(reservation(), rows);
  }

  PageAllowance allowStream() {
    return PageAllowance.fixed(reservation(), STREAM_BYTES);
  }

  long heldBytes() {
    return reservation().bytes();
  }

  long maxShareBytes() {
    return budget.maxShareBytes();
  }

  /** Refuses a response that does not fit. Only for a request that changed nothing. */
  Reply requireRoomFor(Reply reply) {
    long missing = bytesOf(reply) - heldBytes();
    if (missing > 0 && !reservation().tryGrow(missing)) {
      throw overloaded();
    }
    return reply;
  }

  /** Gives back all but what the response needs, which is counted whether or not it fits. */
  void keepOnly(Reply reply) {
    if (reservation != null) {
      reservation.resize(bytesOf(reply));
    }
  }

  void release() {
    if (reservation != null) {
      reservation.release();
    }
  }

  /** An estimate from above. Small values cost many times their text: {@code {}} takes 80 bytes. */
  private static long parsedBytes(Buffer json) {
    long bytes = (long) JSON_COPIES * json.length();
    boolean inString = false;
    boolean escaped = false;
    for (byte next : json.getBytes()) {
      if (escaped) {
        escaped = false;
      } else if (next == '"') {
        inString = !inString;
      } else if (inString) {
        escaped = next == '\\';
      } else if (next == '{') {
        bytes += JSON_OBJECT_BYTES;
      } else if (next == '[' || next == ',' || next == ':') {
        bytes += JSON_VALUE_BYTES;
      }
    }
    return bytes;
  }

  private static long bytesOf(Reply reply) {
    return (long) RESPONSE_COPIES * reply.body().length()
        + (reply.rest() == null ? BASE_BYTES : STREAM_BYTES);
  }

  private static Refusal neverFits() {
    return new Refusal(
        Refusal.Kind.TOO_LARGE,
        "body_too_large",
        "body needs more memory than this gateway gives to one account; send it in smaller parts");
  }

  private Reservation reservation() {
    return requireNonNull(reservation, "the request was not admitted");
  }
}
