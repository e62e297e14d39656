package dev.sluice.payments;

import dev.sluice.http.Fields;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Stream;

/**
 * The time from {@code from} up to, but not including, {@code to}, divided into buckets.
 *
 * @param starts the start of each bucket; the first is {@code from}
 */
record SalesPeriod(Instant from, Instant to, List<Instant> starts) {
  private static final int MAX_BUCKETS = 400;

  private enum Interval {
    HOUR,
    DAY
  }

  static SalesPeriod read(Fields query, Instant now) {
    ZoneId zone = query.optional("time_zone", SalesPeriod::parseZone).orElse(ZoneOffset.UTC);
    Instant from = query.timeOrDate("from", zone).orElse(Instant.EPOCH);
    // The default end is the next millisecond, so that sales booked in this one are included.
    Instant to =
        query.timeOrDate("to", zone).orElse(now.truncatedTo(ChronoUnit.MILLIS).plusMillis(1));
    if (from.isAfter(to)) {
      throw query.invalid("from", "must not be after " + to + ", the end of the period");
    }
    List<Instant> starts =
        query
            .choice("interval", Interval.class)
            .map(
                interval ->
                    starts(
                        from.atZone(zone),
                        to,
                        interval == Interval.HOUR ? ChronoUnit.HOURS : ChronoUnit.DAYS))
            .orElse(List.of(from));
    if (starts.size() > MAX_BUCKETS) {
      throw query.invalid(
          "interval", "must give at most " + MAX_BUCKETS + " buckets; ask for a shorter period");
    }
    return new SalesPeriod(from, to, starts);
  }

  /** Follows the zone's calendar, in which a day is not always 24 hours. */
  private static List<Instant> starts(ZonedDateTime from, Instant to, ChronoUnit unit) {
    Stream<Instant> later =
        Stream.iterate(from, start -> start.plus(1, unit).truncatedTo(unit))
            .skip(1)
            .map(ZonedDateTime::toInstant)
            .takeWhile(to::isAfter)
            .limit(MAX_BUCKETS);
    return Stream.concat(Stream.of(from.toInstant()), later).toList();
  }

  private static ZoneId parseZone(String text) {
    try {
      return ZoneId.of(text);
    } catch (DateTimeException e) {
      throw new IllegalArgumentException("must be a time zone, such as Europe/Madrid or -06:00", e);
    }
  }
}
