package dev.sluice.webhooks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sluice.events.Event;
import dev.sluice.memory.MemoryBudget;
import dev.sluice.memory.Reservation;
import io.vertx.core.buffer.Buffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The events that deliveries are about to send. An event is read and kept once, however many
 * deliveries hold it. Each delivery still counts its full size against its account, because its
 * request makes a copy. It does no I/O, and lives on one event loop.
 */
final class HeldEvents {
  static final long MAX_READ_BYTES = 4 << 20;

  private static final long MAX_ACCOUNT_BYTES = 16 << 20;

  /** An event as it is signed and sent. */
  record Payload(String id, Buffer body) {}

  private static final class Entry {
    private final long bytes;
    private @Nullable Payload payload;
    private int holders;

    Entry(long bytes) {
      this.bytes = bytes;
    }
  }

  private final MemoryBudget budget;
  private final long maxAccountBytes;
  private final Map<Long, Entry> byPosition = new HashMap<>();
  private final Map<String, Reservation> byAccount = new HashMap<>();
  private long unreadBytes;

  HeldEvents(MemoryBudget budget) {
    this.budget = budget;
    // Most of an account's share is left for its API requests, with which it can pause an endpoint.
    this.maxAccountBytes = Math.min(MAX_ACCOUNT_BYTES, budget.maxShareBytes() / 4);
  }

  /**
   * Reserves room for the delivery, and returns whether there was any. An event that is larger than
   * a limit of this class is taken alone.
   */
  boolean tryHold(DueDelivery due) {
    boolean needsRead = !byPosition.containsKey(due.position());
    if (needsRead && unreadBytes > 0 && unreadBytes + due.bytes() > MAX_READ_BYTES) {
      return false;
    }
    if (!tryReserve(due.account(), due.bytes())) {
      return false;
    }

    byPosition.computeIfAbsent(due.position(), position -> new Entry(due.bytes())).holders++;
    unreadBytes += needsRead ? due.bytes() : 0;
    return true;
  }

  void release(DueDelivery due) {
    Entry entry = requireNonNull(byPosition.get(due.position()));
    if (--entry.holders == 0) {
      byPosition.remove(due.position());
      unreadBytes -= entry.payload == null ? entry.bytes : 0;
    }

    Reservation reservation = requireNonNull(byAccount.get(due.account()));
    reservation.resize(reservation.bytes() - due.bytes());
    if (reservation.bytes() == 0) {
      byAccount.remove(due.account());
    }
  }

  /** The positions of the events that are held, but have not been read. */
  List<Long> unread() {
    return unreadBytes == 0
        ? List.of()
        : byPosition.entrySet().stream()
            .filter(held -> held.getValue().payload == null)
            .map(Map.Entry::getKey)
            .toList();
  }

  /** Keeps an event that has been read, unless its last holder has gone in the meantime. */
  void put(Event event) {
    Entry entry = byPosition.get(event.position());
    if (entry != null && entry.payload == null) {
      entry.payload = new Payload(event.id(), Buffer.buffer(event.encode().getBytes(UTF_8)));
      unreadBytes -= entry.bytes;
    }
  }

  /** Empty until the event of a delivery that is held has been read. */
  Optional<Payload> payload(DueDelivery due) {
    return Optional.ofNullable(requireNonNull(byPosition.get(due.position())).payload);
  }

  boolean isEmpty() {
    return byPosition.isEmpty();
  }

  private boolean tryReserve(String account, long bytes) {
    Reservation held = byAccount.get(account);
    if (held != null) {
      return held.bytes() + bytes <= maxAccountBytes && held.tryGrow(bytes);
    }
    Optional<Reservation> first = budget.tryReserve(MemoryBudget.Use.WEBHOOKS, account, bytes);
    first.ifPresent(reservation -> byAccount.put(account, reservation));
    return first.isPresent();
  }
}
