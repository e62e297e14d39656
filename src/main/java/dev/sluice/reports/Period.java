package dev.sluice.reports;

import dev.sluice.http.Fields;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.Optional;

/**
 * The account and time range of a report, from {@code from} up to, but not including, {@code to}.
 */
record Period(String account, Instant from, Instant to) {

  static Period read(String account, Fields query) {
    Instant from = timeOrDate(query, "from").orElse(Instant.EPOCH);
    // The default end is the next millisecond, so that postings made in this one are included.
    Instant to =
        timeOrDate(query, "to")
            .orElseGet(() -> Instant.now().truncatedTo(ChronoUnit.MILLIS).plusMillis(1));
    if (from.isAfter(to)) {
      throw query.invalid("from", "must not be after " + to + ", the end of the period");
    }
    return new Period(account, from, to);
  }

  /** Parses a time or a date. A date means its start in UTC. */
  private static Optional<Instant> timeOrDate(Fields query, String name) {
    boolean isDate =
        query.optional(name, text -> text.matches("\\d{4}-\\d\\d-\\d\\d")).orElse(false);
    return isDate ? query.optional(name, Period::startOfDay) : query.time(name);
  }

  private static Instant startOfDay(String date) {
    try {
      return LocalDate.parse(date).atStartOfDay(ZoneOffset.UTC).toInstant();
    } catch (DateTimeParseException e) {
      throw new IllegalArgumentException("must be a day that exists, such as 2026-01-31", e);
    }
  }
}
