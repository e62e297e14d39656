package dev.sluice.database;

import dev.sluice.Internal;
import dev.sluice.money.Asset;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Builds the query for one page of a table, newest first by {@code id}. Conditions are fixed SQL
 * with one {@code ?}; users' values are only ever sent as parameters.
 */
public final class Listing {
  /** More than this on one page is damage to the table, which a shorter list would hide. */
  private static final int MAX_UNREADABLE_ROWS = 1000;

  private final String table;
  private final List<Object> parameters = new ArrayList<>();
  private final List<String> conditions = new ArrayList<>(List.of("true"));
  private List<String> alternatives = List.of("true");
  private String creationTime = "created_at";
  private boolean ascending;

  public Listing(String table) {
    this.table = table;
  }

  /** Adds the condition, unless there is no value. An enum stands for its lower-case name. */
  public Listing where(String condition, Optional<?> value) {
    value.ifPresent(present -> conditions.add(condition.replace("?", bind(present))));
    return this;
  }

  /** Keeps rows with the value in any of the columns, each of which has an index with the id. */
  public Listing whereAny(List<String> columns, Optional<String> value) {
    value.ifPresent(
        present -> {
          String parameter = bind(present);
          alternatives = columns.stream().map(column -> column + " = " + parameter).toList();
        });
    return this;
  }

  /** Names the SQL for a row's {@code created_at}, if that is not a column of the same name. */
  @Internal
  public Listing datedBy(String expression) {
    creationTime = expression;
    return this;
  }

  /** Keeps the rows that were created in the range. */
  @Internal
  public Listing within(TimeRange range) {
    return where(creationTime + " >= ?", range.start()).where(creationTime + " < ?", range.end());
  }

  /**
   * Keeps rows whose metadata has the {@code key:value}. {@code indexed} is the table with the
   * index.
   */
  @Internal
  public Listing withMetadata(String indexed, Optional<String> pair) {
    // The array makes PostgreSQL ask the index first. Otherwise it may walk every row by id.
    return where(
        "id = any(array(select id from "
            + indexed
            + " where metadata <> '{}' and metadata_terms(metadata) @> array[metadata_term(?)]))",
        pair);
  }

  /** Turns the order round, after which a cursor leads to newer rows. */
  @Internal
  public Listing oldestFirst() {
    ascending = true;
    return this;
  }

  /** The same listing, for another page: a fetch adds its cursor to the conditions. */
  @Internal
  public Listing copy() {
    Listing copy = new Listing(table).datedBy(creationTime);
    copy.parameters.addAll(parameters);
    copy.conditions.addAll(conditions.subList(1, conditions.size()));
    copy.alternatives = alternatives;
    copy.ascending = ascending;
    return copy;
  }

  /** Up to {@code limit} readable rows older than the id {@code before}. */
  public <T> Future<List<T>> fetch(
      Database database, Optional<String> before, int limit, Function<Row, T> reader) {
    return fetch(database, before, limit, ReadAllowance.UNLIMITED, reader);
  }

  /** As the other {@code fetch}, but it gives fewer rows if the allowance runs out. */
  @Internal
  public <T> Future<List<T>> fetch(
      Database database,
      Optional<String> before,
      int limit,
      ReadAllowance allowance,
      Function<Row, T> reader) {
    where(ascending ? "id > ?" : "id < ?", before);
    return fetchReadable(database, limit, 0, allowance, reader);
  }

  /**
   * Reads the page again, longer by the rows that it had to skip, until it is full or the list
   * ends.
   */
  private <T> Future<List<T>> fetchReadable(
      Database database, int limit, int extra, ReadAllowance allowance, Function<Row, T> reader) {
    return new SizedQuery(query(), order(), "id")
        .read(
            database,
            Tuple.tuple(new ArrayList<>(parameters)).addLong((long) limit + extra),
            allowance,
            UnreadableRows.skipping(reader))
        .compose(
            rows -> {
              List<T> readable = rows.stream().flatMap(Optional::stream).limit(limit).toList();
              if (readable.size() == limit || rows.size() < limit + extra) {
                return Future.succeededFuture(readable);
              }
              int skipped = rows.size() - readable.size();
              return skipped > MAX_UNREADABLE_ROWS
                  ? Future.failedFuture(
                      new UnreadableRow(skipped + " rows of one page do not decode"))
                  : fetchReadable(database, limit, 2 * skipped, allowance, reader);
            });
  }

  /** Takes the parameters, and then the number of rows. */
  private String query() {
    String order = " order by " + order() + " limit $" + (parameters.size() + 1);
    String select = "select * from " + table + " where " + String.join(" and ", conditions);
    // A union walks each index in order and stops at the limit; an "or" would read every match.
    String union =
        alternatives.stream()
            .map(alternative -> "(" + select + " and " + alternative + order + ")")
            .collect(Collectors.joining(" union all "));
    return "select distinct on (id) * from (" + union + ") page" + order;
  }

  private String order() {
    return ascending ? "id" : "id desc";
  }

  private String bind(Object value) {
    parameters.add(
        value instanceof Enum<?> constant
            ? Enums.name(constant)
            : value instanceof Asset asset ? asset.toString() : value);
    return "$" + parameters.size();
  }
}
