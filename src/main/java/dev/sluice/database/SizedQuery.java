package dev.sluice.database;

import dev.sluice.Internal;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.RowSet;
import io.vertx.sqlclient.Tuple;
import io.vertx.sqlclient.desc.ColumnDescriptor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A query whose result PostgreSQL cuts off once it has sent a number of bytes. The row that crosses
 * the limit is the last, so there is always progress.
 *
 * @param select fixed SQL with a limit on its rows, and no two columns of one name
 * @param order the columns of the result to order by, such as {@code id desc}
 * @param cursorColumn the column whose value lets a later query go on after a row
 */
@Internal
public record SizedQuery(String select, String order, String cursorColumn) {
  private static final int FIXED_COLUMN_BYTES = 16;

  private static final String SIZED =
      """
      select * from (
        select *, sum(row_bytes) over (order by %3$s rows unbounded preceding) as running_bytes,
          sum(row_bytes) over () as all_bytes
        from (select *, %2$s as row_bytes from (%1$s) selected) measured) summed
      where running_bytes - row_bytes < $%4$d::bigint order by %3$s
      """;

  /** Bounded, since the queries are fixed SQL. */
  private static final Map<SizedQuery, String> STATEMENTS = new ConcurrentHashMap<>();

  /** Reads a second time if the rows did not fit and the allowance can grow. */
  public <T> Future<List<T>> read(
      Database database, Tuple parameters, ReadAllowance allowance, Function<Row, T> reader) {
    return statement(database, parameters)
        .compose(
            sql ->
                database
                    .execute(sql, with(parameters, allowance.bytes()))
                    .compose(
                        rows ->
                            cutRow(rows)
                                    .filter(
                                        last -> allowance.growTowards(last.getLong("all_bytes")))
                                    .isPresent()
                                ? database.execute(sql, with(parameters, allowance.bytes()))
                                : Future.succeededFuture(rows)))
        .map(
            rows -> {
              allowance.recordCut(cutRow(rows).map(last -> last.getValue(cursorColumn).toString()));
              return rows.stream().map(row -> UnreadableRows.read(row, reader)).toList();
            });
  }

  /** The last row, if others were left out after it. */
  private static Optional<Row> cutRow(RowSet<Row> rows) {
    return rows.stream()
        .reduce((earlier, later) -> later)
        .filter(last -> last.getLong("running_bytes") < last.getLong("all_bytes"));
  }

  /** Asks PostgreSQL for the columns once, so that no list has to name its large ones. */
  private Future<String> statement(Database database, Tuple parameters) {
    String known = STATEMENTS.get(this);
    if (known != null) {
      return Future.succeededFuture(known);
    }
    return database
        .execute("select * from (" + select + ") selected limit 0", parameters)
        .map(
            empty ->
                empty.columnDescriptors().stream()
                    .map(SizedQuery::bytesOf)
                    .collect(Collectors.joining(" + ")))
        .map(bytes -> SIZED.formatted(select, bytes, order, parameters.size() + 1))
        .onSuccess(sql -> STATEMENTS.put(this, sql));
  }

  /** {@code octet_length} gives the uncompressed size of text or bytes without fetching them. */
  private static String bytesOf(ColumnDescriptor column) {
    String type = String.valueOf(column.typeName());
    String length = "coalesce(octet_length(\"" + column.name() + "\"%s), 0) + ";
    if (column.isArray() || type.startsWith("JSON")) {
      return length.formatted("::text") + FIXED_COLUMN_BYTES;
    }
    return (List.of("TEXT", "VARCHAR", "BYTEA").contains(type) ? length.formatted("") : "")
        + FIXED_COLUMN_BYTES;
  }

  private static Tuple with(Tuple parameters, long bytes) {
    List<Object> values = new ArrayList<>();
    for (int index = 0; index < parameters.size(); index++) {
      values.add(parameters.getValue(index));
    }
    return Tuple.tuple(values).addLong(bytes);
  }
}
