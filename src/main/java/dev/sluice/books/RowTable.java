package dev.sluice.books;

import dev.sluice.Internal;
import dev.sluice.database.Columns;
import dev.sluice.database.Database;
import dev.sluice.database.TableSchema;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.SqlClient;
import io.vertx.sqlclient.Tuple;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.UnaryOperator;

/**
 * The usual kind of {@link Table}: a text key, one statement that loads and one that writes.
 *
 * @param select takes the keys as {@code $1::text[]}
 * @param upsert unnests {@code columns}, and updates on a conflict of the primary key
 * @param related requests the rows that every command needs together with a loaded row
 */
public record RowTable<V>(
    LockOrder order,
    Function<V, String> keyOf,
    String select,
    Function<Row, V> reader,
    String upsert,
    UnaryOperator<Columns<V>> columns,
    @Internal BiConsumer<Needs, V> related)
    implements Table<String, V> {
  private static final int LARGE_ROW_BYTES = 1024;

  public RowTable(
      LockOrder order,
      Function<V, String> keyOf,
      String select,
      Function<Row, V> reader,
      String upsert,
      UnaryOperator<Columns<V>> columns) {
    this(order, keyOf, select, reader, upsert, columns, (needs, row) -> {});
  }

  /** A table whose rows are created and later updated. */
  @Internal
  public static <V> RowTable<V> updatable(
      LockOrder order,
      Function<V, String> keyOf,
      String select,
      Function<Row, V> reader,
      TableSchema<V> schema) {
    return new RowTable<>(order, keyOf, select, reader, schema.upsertSql(), schema::bind);
  }

  /** A table whose rows never change. Creating a key twice fails the commit, which is retried. */
  @Internal
  public static <V> RowTable<V> insertOnly(
      LockOrder order,
      Function<V, String> keyOf,
      String select,
      Function<Row, V> reader,
      TableSchema<V> schema) {
    return new RowTable<>(order, keyOf, select, reader, schema.insertSql(), schema::bind);
  }

  /** Rows that are read without a lock, and that some other table writes. */
  public static <V> RowTable<V> lookup(
      Function<V, String> keyOf, String select, Function<Row, V> reader) {
    return new RowTable<>(LockOrder.NONE, keyOf, select, reader, "", columns -> columns);
  }

  @Internal
  public RowTable<V> withRelated(BiConsumer<Needs, V> declare) {
    return new RowTable<>(order, keyOf, select, reader, upsert, columns, declare);
  }

  @Override
  public void declareRelated(Needs needs, V row) {
    related.accept(needs, row);
  }

  @Override
  public String key(V row) {
    return keyOf.apply(row);
  }

  @Override
  public Future<List<V>> load(SqlClient sql, List<String> keys) {
    return loadMeasured(sql, keys, (key, bytes) -> {});
  }

  @Internal
  @Override
  public Future<List<V>> loadMeasured(
      SqlClient sql, List<String> keys, ObjIntConsumer<String> largeRows) {
    return Database.list(
        sql,
        select,
        Tuple.tuple().addValue(keys.toArray(String[]::new)),
        row -> {
          V value = reader.apply(row);
          int bytes = bytes(row);
          if (bytes >= LARGE_ROW_BYTES) {
            largeRows.accept(key(value), bytes);
          }
          return value;
        });
  }

  @Override
  public Future<?> save(SqlClient sql, List<V> created, List<V> changed) {
    if (upsert.isEmpty()) {
      return Future.succeededFuture();
    }
    List<V> rows = new ArrayList<>(created);
    rows.addAll(changed);
    return sql.preparedQuery(upsert).execute(columns.apply(new Columns<>(rows)).tuple());
  }

  /** The approximate size of the text and binary columns. */
  private static int bytes(Row row) {
    int bytes = 0;
    for (int column = 0; column < row.size(); column++) {
      Object value = row.getValue(column);
      if (value instanceof String text) {
        bytes += text.length();
      } else if (value instanceof Buffer binary) {
        bytes += binary.length();
      }
    }
    return bytes;
  }
}
