package dev.sluice.stellar;

import java.time.Duration;

/** The pause that all calls keep after a node has said that it is overloaded. Thread-safe. */
final class Backoff {
  private static final long FIRST_NANOS = Duration.ofMillis(250).toNanos();
  private static final long LONGEST_NANOS = Duration.ofSeconds(8).toNanos();

  private long untilNanos;
  private long nextNanos = FIRST_NANOS;

  Backoff(long nowNanos) {
    untilNanos = nowNanos;
  }

  synchronized Duration remaining(long nowNanos) {
    return Duration.ofNanos(Math.max(0, untilNanos - nowNanos));
  }

  /**
   * Starts a pause of at least {@code asked}, and twice as long as the last one. Calls that were in
   * flight together count as one refusal.
   */
  synchronized void refused(long nowNanos, Duration asked) {
    long pause = remaining(nowNanos).toNanos();
    if (pause == 0) {
      pause = nextNanos;
      nextNanos = Math.min(2 * nextNanos, LONGEST_NANOS);
    }
    untilNanos = nowNanos + Math.max(pause, asked.toNanos());
  }

  synchronized void answered() {
    nextNanos = FIRST_NANOS;
  }
}
