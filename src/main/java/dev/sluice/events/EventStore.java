package dev.sluice.events;

import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.database.SizedQuery;
import dev.sluice.database.SqlType;
import dev.sluice.database.TableSchema;
import dev.sluice.http.Page;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.SqlClient;
import io.vertx.sqlclient.Tuple;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The event log, which every feature shares. */
public final class EventStore {
  private static final TableSchema<Event> SCHEMA =
      TableSchema.<Event>of("event")
          .immutable("id", SqlType.TEXT, Event::id)
          .immutable("type", SqlType.TEXT, Event::type)
          .immutable("created_at", SqlType.TIMESTAMP, Event::timestamp)
          .immutable("ledger", SqlType.BIGINT, Event::ledger)
          .immutable("parties", SqlType.TEXT, event -> String.join(" ", event.parties()))
          .immutable("actor", SqlType.TEXT, Event::actor)
          .immutable("data", SqlType.TEXT, Event::data)
          .build();

  // The head row stays locked until the commit, so positions become visible in their order. With a
  // plain sequence a reader could pass a position whose transaction had not yet committed.
  private static final String APPEND =
      """
      with head as (
        update event_head set position = position + cardinality($1::text[])
        returning position - cardinality($1::text[]) as before
      ), appended as (
        insert into event (position, id, type, created_at, ledger, parties, actor, data)
        select before + number, id, type, created_at, ledger, string_to_array(parties, ' '), actor, data
        from head, %s
        returning position, parties
      )
      insert into event_party (account, position) select unnest(parties), position from appended
      """
          .formatted(SCHEMA.unnestNumbered("new", "number"));

  private static final String READ_ALL =
      """
      select * from event
      where position > $1 and position < $2 and type like $3 %2$s
      order by position %1$s limit $4
      """;

  private static final String READ_OWN =
      """
      select event.* from event_party party join event using (position)
      where party.account = $5 and party.position > $1 and party.position < $2 and type like $3 %2$s
      order by party.position %1$s limit $4
      """;

  private final Database database;

  public EventStore(Database database) {
    this.database = database;
  }

  /** Keeps every other batch from appending, until the caller's transaction ends. */
  public static Future<?> lockHead(SqlClient sql) {
    return sql.preparedQuery("select from event_head for update").execute();
  }

  /** Appends inside the caller's transaction. It must be the last lock that the caller takes. */
  public static Future<?> append(SqlClient sql, List<Event> events) {
    return sql.preparedQuery(APPEND).execute(SCHEMA.parameters(events));
  }

  /** The position of the newest event; every position up to it is committed. */
  public Future<Long> head() {
    return database
        .list("select position from event_head", Tuple.tuple(), row -> row.getLong(0))
        .map(rows -> rows.get(0));
  }

  /** Events after a position, oldest first: one party's, or everyone's. */
  public Future<List<Event>> after(
      long position, Optional<String> party, TypePattern type, int limit) {
    return read("asc", Tuple.of(position, Long.MAX_VALUE, type.like(), (long) limit), party);
  }

  /** Events of any type after a position, oldest first, as the caller's transaction sees them. */
  public static Future<List<Event>> after(
      SqlClient sql, long position, Optional<String> party, int limit) {
    Tuple range = Tuple.of(position, Long.MAX_VALUE, TypePattern.ANY.like(), (long) limit);
    return Database.list(
        sql, statement("asc", party, ""), parameters(range, party), EventStore::event);
  }

  /** Events before a position, newest first. */
  public Future<List<Event>> before(
      long position, Optional<String> party, TypePattern type, int limit) {
    return read("desc", Tuple.of(0L, position, type.like(), (long) limit), party);
  }

  /** One page of the log, which ends early if its bytes run out. */
  Future<List<Event>> list(
      Page page, boolean oldestFirst, Optional<String> party, TypePattern type) {
    String direction = oldestFirst ? "asc" : "desc";
    Tuple range =
        Tuple.of(
            oldestFirst ? page.position().orElse(0L) : 0L,
            oldestFirst ? Long.MAX_VALUE : page.position().orElse(Long.MAX_VALUE),
            type.like(),
            (long) page.rowsToRead());
    Tuple parameters = parameters(range, party);
    StringBuilder times = new StringBuilder();
    page.range()
        .start()
        .ifPresent(
            from -> times.append(" and created_at >= $").append(parameters.addValue(from).size()));
    page.range()
        .end()
        .ifPresent(
            to -> times.append(" and created_at < $").append(parameters.addValue(to).size()));
    return new SizedQuery(
            statement(direction, party, times.toString()), "position " + direction, "position")
        .read(database, parameters, page.allowance(), EventStore::event);
  }

  /** Reads a row of the {@code event} table. */
  public static Event event(Row row) {
    return new Event(
        row.getLong("position"),
        row.getString("id"),
        row.getString("type"),
        Cells.time(row, "created_at"),
        row.getLong("ledger"),
        List.of(row.getArrayOfStrings("parties")),
        row.getString("actor"),
        row.getString("data"));
  }

  private Future<List<Event>> read(String direction, Tuple range, Optional<String> party) {
    return database.list(
        statement(direction, party, ""), parameters(range, party), EventStore::event);
  }

  private static String statement(String direction, Optional<String> party, String conditions) {
    return (party.isPresent() ? READ_OWN : READ_ALL).formatted(direction, conditions);
  }

  private static Tuple parameters(Tuple range, Optional<String> party) {
    Tuple parameters = Tuple.tuple();
    IntStream.range(0, range.size()).forEach(index -> parameters.addValue(range.getValue(index)));
    party.ifPresent(parameters::addString);
    return parameters;
  }
}
