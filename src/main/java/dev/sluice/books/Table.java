package dev.sluice.books;

import dev.sluice.Internal;
import io.vertx.core.Future;
import io.vertx.sqlclient.SqlClient;
import java.util.List;
import java.util.function.ObjIntConsumer;

/**
 * A table that commands read and write. Instances are constants and are compared by identity. A row
 * that was absent when loaded is not locked: two batches that both create it must collide on a
 * unique index, and the one that fails is run again.
 */
public interface Table<K, V> {
  LockOrder order();

  K key(V row);

  /** Loads the rows that exist, locking them in key order if {@link #order} names a lock. */
  Future<List<V>> load(SqlClient sql, List<K> keys);

  /** As {@link #load}, and reports the bytes of each large row, which count against the commit. */
  @Internal
  default Future<List<V>> loadMeasured(SqlClient sql, List<K> keys, ObjIntConsumer<K> largeRows) {
    return load(sql, keys);
  }

  /** Requests the rows that every command needs together with this one. */
  @Internal
  default void declareRelated(Needs needs, V row) {}

  /** Writes with as few statements as it can. */
  Future<?> save(SqlClient sql, List<V> created, List<V> changed);
}
