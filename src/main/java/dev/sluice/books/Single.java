package dev.sluice.books;

import io.vertx.core.Future;
import io.vertx.sqlclient.SqlClient;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * A single-row table, such as the gateway's settings.
 *
 * @param writer is given the new value
 */
public record Single<V>(
    LockOrder order,
    Function<SqlClient, Future<V>> reader,
    BiFunction<SqlClient, V, Future<?>> writer)
    implements Table<Boolean, V> {

  static final Boolean KEY = true;

  public static <V> Single<V> readOnly(LockOrder order, Function<SqlClient, Future<V>> reader) {
    return new Single<>(order, reader, (sql, value) -> Future.succeededFuture());
  }

  @Override
  public Boolean key(V row) {
    return KEY;
  }

  @Override
  public Future<List<V>> load(SqlClient sql, List<Boolean> keys) {
    return reader.apply(sql).map(value -> List.of(value));
  }

  @Override
  public Future<?> save(SqlClient sql, List<V> created, List<V> changed) {
    return writer.apply(sql, changed.get(0));
  }
}
