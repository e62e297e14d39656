package dev.sluice.settlements;

import java.time.Duration;
import java.time.Instant;

/** When a schedule's turns come, by ledger close time. */
record ScheduleInterval(Instant startsAt, long everySeconds) {

  /** The first turn after {@code now}. Turns missed in downtime are not made up one by one. */
  Instant after(Instant now) {
    if (startsAt.isAfter(now)) {
      return startsAt;
    }
    long turnsPassed = Duration.between(startsAt, now).toSeconds() / everySeconds;
    return startsAt.plusSeconds((turnsPassed + 1) * everySeconds);
  }
}
