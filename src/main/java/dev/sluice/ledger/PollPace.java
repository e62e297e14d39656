package dev.sluice.ledger;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;

/**
 * Says when a poll is pointless, because a ledger has just closed and the next is not yet due. It
 * goes by the shortest recent interval between ledgers, so it suits a network of any speed.
 */
final class PollPace {
  private static final int INTERVALS_KEPT = 4;

  /** The rest of the interval allows for jitter, and for having seen the last ledger late. */
  private static final int QUIET_PERCENT = 70;

  private final long maxQuietNanos;
  private final Deque<Long> intervalsNanos = new ArrayDeque<>();
  private long lastSequence = -1;
  private long lastSeenNanos;

  PollPace(Duration maxQuiet) {
    this.maxQuietNanos = maxQuiet.toNanos();
  }

  /** Takes each newer ledger when it is first seen. */
  void record(long sequence, long nowNanos) {
    if (lastSequence >= 0) {
      intervalsNanos.addLast((nowNanos - lastSeenNanos) / (sequence - lastSequence));
      if (intervalsNanos.size() > INTERVALS_KEPT) {
        intervalsNanos.removeFirst();
      }
    }
    lastSequence = sequence;
    lastSeenNanos = nowNanos;
  }

  boolean isDue(long nowNanos) {
    return intervalsNanos.size() < INTERVALS_KEPT
        || nowNanos - lastSeenNanos
            >= Math.min(maxQuietNanos, Collections.min(intervalsNanos) / 100 * QUIET_PERCENT);
  }
}
