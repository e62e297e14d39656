package dev.sluice.memory;

import static java.util.Objects.requireNonNull;

import dev.sluice.Internal;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.netty.util.internal.PlatformDependent;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * The bytes that all clients' work may hold at once in this process. It is thread-safe, and nothing
 * waits for room: a caller that is refused answers 503, reads less, or tries again later.
 *
 * <p>A holder is an account's id, or the address of a client without one. No holder may have more
 * than it leaves free, so one takes at most half, and the next at most half of the rest. The last
 * eighth is kept for holders of at most {@link #SMALL_HOLDER_BYTES}.
 */
@Internal
public final class MemoryBudget {
  public static final long SMALL_HOLDER_BYTES = 256 << 10;

  /** What the bytes are for. It only labels the metrics: all uses draw on the same share. */
  public enum Use {
    REQUESTS,
    SOCKETS,
    WEBHOOKS,
    PROXY
  }

  private final long capacityBytes;
  private final Map<String, Long> bytesByHolder = new HashMap<>();
  private final Map<Use, Long> bytesByUse = new EnumMap<>(Use.class);
  private final Map<Use, Counter> refusals = new EnumMap<>(Use.class);
  private long heldBytes;

  public MemoryBudget(long capacityBytes, MeterRegistry meters) {
    this.capacityBytes = capacityBytes;
    Gauge.builder("sluice.memory.budget.bytes", () -> capacityBytes)
        .description("Bytes that clients' work may hold at once")
        .register(meters);
    for (Use use : Use.values()) {
      String label = use.name().toLowerCase(Locale.ROOT);
      Gauge.builder("sluice.memory.held.bytes", () -> heldBytes(use))
          .description("Bytes of the memory budget in use")
          .tag("use", label)
          .register(meters);
      refusals.put(
          use,
          Counter.builder("sluice.memory.refusals")
              .description("Reservations that did not fit in the holder's share")
              .tag("use", label)
              .register(meters));
    }
  }

  /**
   * Half of the heap; the rest is for caches, commits and the garbage collector. It is no more than
   * the limit on direct memory, where sockets queue what they have yet to send.
   */
  public static MemoryBudget ofHeap(MeterRegistry meters) {
    return new MemoryBudget(
        Math.min(Runtime.getRuntime().maxMemory() / 2, PlatformDependent.maxDirectMemory()),
        meters);
  }

  /** An empty reservation, to be grown. */
  public Reservation open(Use use, String holder) {
    return new Reservation(this, use, holder);
  }

  /** Empty if the bytes do not fit in the holder's share. */
  public Optional<Reservation> tryReserve(Use use, String holder, long bytes) {
    Reservation reservation = open(use, holder);
    return reservation.tryGrow(bytes) ? Optional.of(reservation) : Optional.empty();
  }

  /** The most that one holder can ever have, which is when nobody else holds anything. */
  public long maxShareBytes() {
    return capacityBytes / 2;
  }

  /** How many more bytes the holder could reserve at this moment. */
  public synchronized long availableBytes(String holder) {
    long own = bytesByHolder.getOrDefault(holder, 0L);
    long free = capacityBytes - heldBytes;
    long asLarge = Math.min((free - own) / 2, free - capacityBytes / 8);
    long asSmall = Math.min(Math.min(SMALL_HOLDER_BYTES, maxShareBytes()) - own, free);
    return Math.max(0, Math.max(asLarge, asSmall));
  }

  public synchronized long heldBytes(Use use) {
    return bytesByUse.getOrDefault(use, 0L);
  }

  /** The caller holds this object's lock. */
  void add(Use use, String holder, long bytes) {
    if (bytes != 0) {
      heldBytes += bytes;
      bytesByUse.merge(use, bytes, Long::sum);
      bytesByHolder.merge(holder, bytes, (own, more) -> own + more == 0 ? null : own + more);
    }
  }

  void countRefusal(Use use) {
    requireNonNull(refusals.get(use)).increment();
  }
}
