package dev.sluice.live;

import dev.sluice.memory.MemoryBudget;
import dev.sluice.memory.Reservation;
import java.util.Optional;

/**
 * One socket's part of the memory budget: the socket, what it keeps, and its unsent messages. It
 * counts against the client's address until the socket signs in. Both event loops use it.
 */
final class SocketMemory {
  /** An idle socket, and {@link #PREPAID_CHARS}. */
  static final int SOCKET_BYTES = 8 << 10;

  /** Enough for an ordinary state, which therefore goes out even if the share is used up. */
  private static final int PREPAID_CHARS = 2 << 10;

  /** The most that UTF-8 needs. */
  private static final int BYTES_PER_CHAR = 3;

  private final MemoryBudget budget;
  private Reservation reservation;
  private long keptBytes = SOCKET_BYTES;
  private int unsentChars;
  private boolean released;

  private SocketMemory(MemoryBudget budget, Reservation reservation) {
    this.budget = budget;
    this.reservation = reservation;
  }

  /** Empty if the client's share has no room for another socket. */
  static Optional<SocketMemory> open(MemoryBudget budget, String client) {
    return budget
        .tryReserve(MemoryBudget.Use.SOCKETS, client, SOCKET_BYTES)
        .map(reservation -> new SocketMemory(budget, reservation));
  }

  /** Counts everything against the account from here on, if its share has room. */
  synchronized boolean tryMoveTo(String account) {
    Optional<Reservation> moved =
        released
            ? Optional.empty()
            : budget.tryReserve(MemoryBudget.Use.SOCKETS, account, bytesWith(unsentChars));
    if (moved.isPresent()) {
      reservation.release();
      reservation = moved.get();
    }
    return moved.isPresent();
  }

  synchronized boolean tryKeep(long bytes) {
    boolean fits = reservation.tryGrow(bytes);
    keptBytes += fits ? bytes : 0;
    return fits;
  }

  synchronized void giveBack(long bytes) {
    keptBytes -= bytes;
    reservation.resize(bytesWith(unsentChars));
  }

  /** Counts a message as unsent, if the share has room. */
  synchronized boolean tryQueue(int chars) {
    long more = bytesWith(unsentChars + chars) - bytesWith(unsentChars);
    boolean fits = more == 0 || reservation.tryGrow(more);
    unsentChars += fits ? chars : 0;
    return fits;
  }

  /** Counts a message as unsent, even beyond the share. */
  synchronized void queue(int chars) {
    unsentChars += chars;
    reservation.resize(bytesWith(unsentChars));
  }

  /** Returns how many characters are still unsent. */
  synchronized int sent(int chars) {
    boolean wasPrepaid = unsentChars <= PREPAID_CHARS;
    unsentChars -= chars;
    if (!wasPrepaid) {
      reservation.resize(bytesWith(unsentChars));
    }
    return unsentChars;
  }

  synchronized int unsentChars() {
    return unsentChars;
  }

  synchronized void release() {
    released = true;
    reservation.release();
  }

  private long bytesWith(int unsent) {
    return keptBytes + (long) BYTES_PER_CHAR * Math.max(0, unsent - PREPAID_CHARS);
  }
}
