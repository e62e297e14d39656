package dev.sluice.reports;

import dev.sluice.books.BookingClock;
import dev.sluice.http.Fields;
import dev.sluice.http.Json;
import io.vertx.core.Future;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Optional;

/**
 * The time range of a report, from {@code from} up to, but not including, {@code to}.
 *
 * @param until where reading stops: {@code to}, or the present if that is earlier. Nothing more can
 *     be booked before it
 */
record Period(Instant from, Instant to, Instant until) {

  /** Reads {@code from} and {@code to}, and closes the books up to the period's end. */
  static Future<Period> close(BookingClock clock, Fields query) {
    Instant from = query.timeOrDate("from").orElse(Instant.EPOCH);
    Optional<Instant> to = query.timeOrDate("to");
    return to.map(clock::closeUpTo)
        .orElseGet(clock::close)
        .map(until -> new Period(from, to.orElse(until), until))
        .map(
            period -> {
              if (from.isAfter(period.to)) {
                throw query.invalid(
                    "from", "must not be after " + period.to + ", the end of the period");
              }
              return period;
            });
  }

  /** Where reading starts: {@code from}, or the present if that is earlier. */
  Instant since() {
    return from.isAfter(until) ? until : from;
  }

  /** Whether the whole period is past, so that its report is final. */
  boolean hasEnded() {
    return until.equals(to);
  }

  Json toJson() {
    return new Json().put("from", from).put("to", to).put("final", hasEnded());
  }

  static OffsetDateTime utc(Instant time) {
    return time.atOffset(ZoneOffset.UTC);
  }
}
