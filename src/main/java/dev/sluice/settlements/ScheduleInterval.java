package dev.sluice.settlements;

import java.time.Duration;
import java.time.Instant;

/** The times of a schedule's runs, in ledger close time. */
record ScheduleInterval(Instant startsAt, long everySeconds) {

  /**
   * The first run after {@code now}. Runs that were missed in downtime are not made up one by one.
   */
  Instant after(Instant now) {
    if (startsAt.isAfter(now)) {
      return startsAt;
    }
    long intervalsPassed = Duration.between(startsAt, now).toSeconds() / everySeconds;
    return startsAt.plusSeconds((intervalsPassed + 1) * everySeconds);
  }
}
