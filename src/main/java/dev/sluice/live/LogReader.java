package dev.sluice.live;

import dev.sluice.database.Database;
import dev.sluice.events.Event;
import dev.sluice.events.EventStore;
import dev.sluice.events.TypePattern;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.SqlClient;
import io.vertx.sqlclient.Tuple;
import java.util.List;
import java.util.Optional;

/**
 * Reads of the event log that are bounded in bytes. {@code octet_length} gives the size of an
 * event's data without fetching it.
 */
final class LogReader {
  private static final int PAGE_EVENTS = 128;

  /** The data that the read for all up-to-date sockets may hold. */
  private static final long NEWEST_BYTES = 4 << 20;

  /** At least what a message adds to an event's data. */
  private static final int ENVELOPE_BYTES = 300;

  private static final String HEADER = "position, id, type, created_at, ledger, parties, actor";

  // Smallest first, so that one account's large events do not displace everyone else's.
  private static final String NEWEST =
      """
      select %s,
        case when sum(octet_length(data)) over (order by octet_length(data), position) <= $3::bigint
          then data end as data
      from event where position > $1 and position <= $2 order by position
      """
          .formatted(HEADER);

  private static final String PAGE =
      """
      select %1$s, case when bytes > 0 then data end as data, bytes_before + bytes as page_bytes from (
        select *, sum(bytes) over (order by position) - bytes as bytes_before from (
          select *, case when type like any($2::text[]) then octet_length(data) + %2$d else 0 end as bytes
          from (%3$s limit %4$d) next_events) measured) summed
      where bytes_before < $3::bigint order by position
      """;

  private static final String PAGE_OF_ALL =
      pageOf("select * from event where position > $1 order by position");

  private static final String PAGE_OF_PARTY =
      pageOf(
          """
          select event.* from event_party party join event using (position)
          where party.account = $4 and party.position > $1 order by party.position
          """);

  /**
   * Part of the log, for a socket that is behind.
   *
   * @param resumeAfter the last position that it covers, unless it reached the end of the log
   */
  record Page(List<Event> events, Optional<Long> resumeAfter) {}

  private LogReader() {}

  /** Every entry after {@code since} up to {@code head}. The largest may come without data. */
  static Future<List<LogEntry>> newest(SqlClient snapshot, long since, long head) {
    return Database.list(snapshot, NEWEST, Tuple.of(since, head, NEWEST_BYTES), LogReader::entry);
  }

  /**
   * The next events of the wanted types, of one party or of everyone. The event that crosses {@code
   * roomBytes} is the last, so there is always progress.
   */
  static Future<Page> page(
      SqlClient snapshot,
      long after,
      Optional<String> party,
      List<TypePattern> types,
      long roomBytes) {
    String[] patterns =
        (types.isEmpty() ? List.of(TypePattern.ANY) : types)
            .stream().map(TypePattern::like).toArray(String[]::new);
    Tuple parameters = Tuple.tuple().addLong(after).addValue(patterns).addLong(roomBytes);
    party.ifPresent(parameters::addString);
    return Database.list(
            snapshot, party.isPresent() ? PAGE_OF_PARTY : PAGE_OF_ALL, parameters, row -> row)
        .map(rows -> toPage(rows, roomBytes));
  }

  private static Page toPage(List<Row> rows, long roomBytes) {
    return new Page(
        rows.stream().flatMap(row -> entry(row).event().stream()).toList(),
        rows.stream()
            .reduce((earlier, later) -> later)
            .filter(last -> rows.size() == PAGE_EVENTS || last.getLong("page_bytes") >= roomBytes)
            .map(last -> last.getLong("position")));
  }

  private static String pageOf(String events) {
    return PAGE.formatted(HEADER, ENVELOPE_BYTES, events, PAGE_EVENTS);
  }

  private static LogEntry entry(Row row) {
    return new LogEntry(
        row.getLong("position"),
        row.getString("type"),
        List.of(row.getArrayOfStrings("parties")),
        row.getString("data") == null ? Optional.empty() : Optional.of(EventStore.event(row)));
  }
}
