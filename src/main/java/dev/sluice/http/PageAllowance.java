package dev.sluice.http;

import dev.sluice.database.ReadAllowance;
import dev.sluice.memory.Reservation;
import java.util.Optional;

/**
 * The stored bytes that one page may read, paid for from its request's memory. It starts with
 * enough for ordinary rows, so that lists that wait for a connection hold little.
 */
final class PageAllowance implements ReadAllowance {
  private static final long MIN_BYTES = 16 << 10;
  private static final long MAX_BYTES = 2 << 20;
  private static final long ORDINARY_ROW_BYTES = 2 << 10;

  /** A stored byte is held as a row, in the response, and in the socket's copy of that. */
  private static final int COPIES = 3;

  private final Reservation reservation;
  private final long maxBytes;
  private long bytes;
  private Optional<String> cut = Optional.empty();

  private PageAllowance(Reservation reservation, long reservedBytes, long maxBytes) {
    if (reservedBytes == 0) {
      throw RequestMemory.overloaded();
    }
    this.reservation = reservation;
    this.bytes = reservedBytes / COPIES;
    this.maxBytes = maxBytes;
  }

  /** Throws a {@link Refusal} if the caller has no room for even a short page. */
  static PageAllowance forRows(Reservation reservation, int rows) {
    long wanted = Math.max(MIN_BYTES, Math.min(MAX_BYTES, rows * ORDINARY_ROW_BYTES));
    return new PageAllowance(
        reservation, reservation.growBetween(MIN_BYTES * COPIES, wanted * COPIES), MAX_BYTES);
  }

  /** Reserves {@code memoryBytes} or throws a {@link Refusal}, and never grows. */
  static PageAllowance fixed(Reservation reservation, long memoryBytes) {
    return new PageAllowance(
        reservation, reservation.growBetween(memoryBytes, memoryBytes), memoryBytes / COPIES);
  }

  @Override
  public long bytes() {
    return bytes;
  }

  @Override
  public boolean growTowards(long wantedBytes) {
    long missing = Math.min(maxBytes, wantedBytes) - bytes;
    if (missing <= 0) {
      return false;
    }
    long more =
        reservation.growBetween(Math.min(MIN_BYTES, missing) * COPIES, missing * COPIES) / COPIES;
    bytes += more;
    return more > 0;
  }

  @Override
  public void recordCut(Optional<String> cursor) {
    cut = cursor;
  }

  @Override
  public Optional<String> cut() {
    return cut;
  }
}
