package dev.sluice.batches;

import dev.sluice.http.Fields;
import dev.sluice.http.Refusal;
import io.vertx.core.json.JsonObject;
import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Parses a date or a time in a cell. */
final class TimeParser {
  private static final List<DateTimeFormatter> DATES =
      Stream.of(
              "uuuu-M-d",
              "uuuu/M/d",
              "uuuu.M.d",
              "uuuuMMdd",
              "d.M.uuuu",
              "d/M/uuuu",
              "M/d/uuuu",
              "d-M-uuuu",
              "M-d-uuuu",
              "d MMM uuuu",
              "d MMMM uuuu",
              "d-MMM-uuuu",
              "MMM d[,] uuuu",
              "MMMM d[,] uuuu")
          .map(
              pattern ->
                  new DateTimeFormatterBuilder()
                      .parseCaseInsensitive()
                      .appendPattern(pattern)
                      .toFormatter(Locale.US)
                      .withResolverStyle(ResolverStyle.STRICT))
          .toList();

  private TimeParser() {}

  /**
   * Returns the time in UTC. A date means its start in UTC. A time without an offset is rejected,
   * because its zone is unknown.
   */
  static String read(String column, String cell) {
    List<LocalDate> dates =
        cell.contains(":")
            ? List.of()
            : DATES.stream().flatMap(form -> date(cell, form).stream()).distinct().toList();
    if (dates.size() > 1) {
      throw Refusal.rule(
          "ambiguous_date",
          "%s %s is ambiguous: write %s or %s"
              .formatted(column, FileError.quote(cell), dates.get(0), dates.get(1)));
    }
    String standard =
        dates.isEmpty()
            ? cell.replaceFirst("^(.{10}) ", "$1T")
                .replaceFirst(" ?(UTC|GMT)$", "Z")
                .replaceFirst(" ?([+-]\\d\\d):?(\\d\\d)$", "$1:$2")
            : dates.get(0) + "T00:00:00Z";
    return new Fields(JsonObject.of(column, standard), "").time(column).orElseThrow().toString();
  }

  private static Optional<LocalDate> date(String cell, DateTimeFormatter form) {
    // Tested first without an exception, since most forms do not fit.
    if (form.parseUnresolved(cell, new ParsePosition(0)) == null) {
      return Optional.empty();
    }
    try {
      return Optional.of(LocalDate.parse(cell, form));
    } catch (DateTimeException noSuchDay) {
      return Optional.empty();
    }
  }
}
