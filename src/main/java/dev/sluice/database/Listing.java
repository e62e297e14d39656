package dev.sluice.database;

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
  private final String table;
  private final Tuple parameters = Tuple.tuple();
  private final List<String> conditions = new ArrayList<>(List.of("true"));
  private List<String> alternatives = List.of("true");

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

  /** Up to {@code limit} rows older than the id {@code before}. */
  public <T> Future<List<T>> fetch(
      Database database, Optional<String> before, int limit, Function<Row, T> reader) {
    where("id < ?", before);
    String order = " order by id desc limit " + bind((long) limit);
    String select = "select * from " + table + " where " + String.join(" and ", conditions);
    // A union walks each index in order and stops at the limit; an "or" would read every match.
    String union =
        alternatives.stream()
            .map(alternative -> "(" + select + " and " + alternative + order + ")")
            .collect(Collectors.joining(" union all "));
    return database.list(
        "select distinct on (id) * from (" + union + ") page" + order, parameters, reader);
  }

  private String bind(Object value) {
    parameters.addValue(
        value instanceof Enum<?> constant
            ? Enums.name(constant)
            : value instanceof Asset asset ? asset.toString() : value);
    return "$" + parameters.size();
  }
}
