package dev.sluice.database;

import static java.util.stream.Collectors.joining;

import dev.sluice.Internal;
import io.vertx.core.Future;
import io.vertx.sqlclient.SqlClient;
import io.vertx.sqlclient.Tuple;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A table's columns, each declared once with its name, SQL type and getter. The batched insert,
 * upsert and update are derived from that list, so a value cannot end up in the wrong column.
 *
 * <p>Every statement takes one array parameter for each column and writes any number of rows.
 */
@Internal
public final class TableSchema<V> {
  private final String table;
  private final List<Column<V, ?>> columns;
  private final String insertSql;
  private final String upsertSql;
  private final String updateSql;

  private enum Role {
    KEY,
    IMMUTABLE,
    MUTABLE
  }

  private record Column<V, T>(
      String name, Role role, SqlType<T> type, Columns.Getter<V, T> getter) {
    void bind(Columns<V> parameters) {
      type.bind(parameters, getter);
    }
  }

  /** Collects the columns. A getter that returns null writes SQL's null. */
  public static final class Builder<V> {
    private final String table;
    private final List<Column<V, ?>> columns = new ArrayList<>();

    private Builder(String table) {
      this.table = table;
    }

    /** The primary key, or one part of it. */
    public <T> Builder<V> key(String name, SqlType<T> type, Columns.Getter<V, T> getter) {
      return add(new Column<>(name, Role.KEY, type, getter));
    }

    /** A column that is written when the row is created, and never again. */
    public <T> Builder<V> immutable(String name, SqlType<T> type, Columns.Getter<V, T> getter) {
      return add(new Column<>(name, Role.IMMUTABLE, type, getter));
    }

    /** A column that every update writes. */
    public <T> Builder<V> mutable(String name, SqlType<T> type, Columns.Getter<V, T> getter) {
      return add(new Column<>(name, Role.MUTABLE, type, getter));
    }

    public TableSchema<V> build() {
      return new TableSchema<>(table, List.copyOf(columns));
    }

    private Builder<V> add(Column<V, ?> column) {
      if (columns.stream().anyMatch(other -> other.name().equals(column.name()))) {
        throw new IllegalArgumentException(table + "." + column.name() + " is declared twice");
      }
      columns.add(column);
      return this;
    }
  }

  private TableSchema(String table, List<Column<V, ?>> columns) {
    this.table = table;
    this.columns = columns;
    this.insertSql = "insert into %s (%s) select * from %s".formatted(table, names(), arrays());
    this.upsertSql =
        "%s on conflict (%s) do update set %s"
            .formatted(insertSql, each(Role.KEY, name -> name, ", "), assignFrom("excluded"));
    this.updateSql =
        "update %s set %s from %s where %s"
            .formatted(
                table,
                assignFrom("given"),
                unnest("given"),
                each(Role.KEY, name -> table + "." + name + " = given." + name, " and "));
  }

  public static <V> Builder<V> of(String table) {
    return new Builder<>(table);
  }

  /** Inserts the rows. A key that exists already fails the statement. */
  public Future<?> insert(SqlClient sql, List<V> rows) {
    return sql.preparedQuery(insertSql).execute(parameters(rows));
  }

  /** Inserts the rows that are new, and writes the mutable columns of the others. */
  public Future<?> upsert(SqlClient sql, List<V> rows) {
    return sql.preparedQuery(upsertSql()).execute(parameters(rows));
  }

  /** Writes the mutable columns of rows that exist. */
  public Future<?> update(SqlClient sql, List<V> rows) {
    requireUpdatable();
    return sql.preparedQuery(updateSql).execute(parameters(rows));
  }

  public String insertSql() {
    return insertSql;
  }

  public String upsertSql() {
    requireUpdatable();
    return upsertSql;
  }

  /** The column names, separated by commas, for a statement written by hand. */
  public String names() {
    return columns.stream().map(Column::name).collect(joining(", "));
  }

  /**
   * The rows as a relation, for a statement written by hand: {@code unnest(...) as alias (...)}.
   * The statement takes {@link #parameters} first.
   */
  public String unnest(String alias) {
    return arrays() + " as " + alias + " (" + names() + ")";
  }

  /** As {@link #unnest}, with one more column that numbers the rows from 1. */
  public String unnestNumbered(String alias, String numberColumn) {
    return "%s with ordinality as %s (%s, %s)".formatted(arrays(), alias, names(), numberColumn);
  }

  /** One array for each column, in the order in which the columns were declared. */
  public Tuple parameters(List<V> rows) {
    return bind(new Columns<>(rows)).tuple();
  }

  /** Adds one array for each column to the parameters. */
  public Columns<V> bind(Columns<V> parameters) {
    columns.forEach(column -> column.bind(parameters));
    return parameters;
  }

  private void requireUpdatable() {
    if (columns.stream().noneMatch(column -> column.role() == Role.KEY)
        || columns.stream().noneMatch(column -> column.role() == Role.MUTABLE)) {
      throw new IllegalStateException("updating " + table + " needs a key and a mutable column");
    }
  }

  private String arrays() {
    return IntStream.range(0, columns.size())
        .mapToObj(index -> columns.get(index).type().parameter(index + 1))
        .collect(joining(", ", "unnest(", ")"));
  }

  private String assignFrom(String relation) {
    return each(Role.MUTABLE, name -> name + " = " + relation + "." + name, ", ");
  }

  private String each(Role role, Function<String, String> text, String separator) {
    return columns.stream()
        .filter(column -> column.role() == role)
        .map(column -> text.apply(column.name()))
        .collect(joining(separator));
  }
}
