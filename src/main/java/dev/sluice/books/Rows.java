package dev.sluice.books;

import static java.util.Objects.requireNonNull;

import dev.sluice.database.UnreadableRow;
import io.vertx.core.Future;
import io.vertx.sqlclient.SqlClient;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** The rows that one batch has loaded and written, by table. */
final class Rows {
  private final IdentityHashMap<Table<?, ?>, TableRows<?, ?>> byTable = new IdentityHashMap<>();
  private final List<TableRows<?, ?>> tables = new ArrayList<>();
  private LockOrder reached = LockOrder.NONE;
  private int requested;
  private final DebitControl debits;

  Rows(DebitControl debits) {
    this.debits = debits;
  }

  DebitControl debits() {
    return debits;
  }

  /** One table's rows in memory. */
  final class TableRows<K, V> {
    private final Table<K, V> table;
    private final Set<K> wanted = new LinkedHashSet<>();
    private final Map<K, Optional<V>> loaded = new HashMap<>();
    private final Map<K, V> written = new LinkedHashMap<>();
    private final Map<K, Integer> largeRowBytes = new HashMap<>();

    /**
     * Rows that exist but do not decode. A command that uses one fails; it never sees it as absent.
     */
    private final Map<K, UnreadableRow> unreadable = new HashMap<>();

    private TableRows(Table<K, V> table) {
      this.table = table;
    }

    Optional<V> want(K key) {
      requireReadable(key);
      Optional<V> row = loaded.get(key);
      if (row != null) {
        return row;
      }
      if (table.order() != LockOrder.NONE && table.order().compareTo(reached) <= 0) {
        throw new IllegalStateException(table.order() + " cannot be locked after " + reached);
      }
      if (wanted.add(key)) {
        requested++;
      }
      return Optional.empty();
    }

    void withdraw(K key) {
      wanted.remove(key);
      requested--;
    }

    /** The size of a loaded row, or zero if it is small. */
    int bytes(K key) {
      return largeRowBytes.isEmpty() ? 0 : largeRowBytes.getOrDefault(key, 0);
    }

    /** The row as it was loaded, whatever has been put since. */
    Optional<V> original(K key) {
      return loaded.getOrDefault(key, Optional.empty());
    }

    boolean knows(K key) {
      return loaded.containsKey(key) || written.containsKey(key);
    }

    Optional<V> get(K key) {
      requireReadable(key);
      V row = written.get(key);
      return row != null
          ? Optional.of(row)
          : requireNonNull(loaded.get(key), () -> key + " was not declared");
    }

    /** Stores the row, and returns the action that undoes this. */
    Runnable put(V row) {
      K key = table.key(row);
      requireReadable(key);
      V before = written.put(key, row);
      return before == null ? () -> written.remove(key) : () -> written.put(key, before);
    }

    private Future<?> load(SqlClient sql) {
      List<K> keys = List.copyOf(wanted);
      wanted.clear();
      keys.forEach(key -> loaded.put(key, Optional.empty()));
      return load(sql, keys);
    }

    /**
     * If a row does not decode, bisects the keys to find it. The first statement took every lock.
     */
    private Future<Void> load(SqlClient sql, List<K> keys) {
      return table
          .loadMeasured(sql, keys, largeRowBytes::put)
          .compose(
              found -> {
                found.forEach(row -> loaded.put(table.key(row), Optional.of(row)));
                return Future.<Void>succeededFuture();
              },
              failure -> {
                if (!(failure instanceof UnreadableRow damage)) {
                  return Future.failedFuture(failure);
                }
                if (keys.size() == 1) {
                  unreadable.put(keys.get(0), damage);
                  return Future.succeededFuture();
                }
                int half = keys.size() / 2;
                return load(sql, keys.subList(0, half))
                    .compose(first -> load(sql, keys.subList(half, keys.size())));
              });
    }

    private void requireReadable(K key) {
      UnreadableRow damage = unreadable.isEmpty() ? null : unreadable.get(key);
      if (damage != null) {
        throw damage;
      }
    }

    private Future<?> save(SqlClient sql) {
      List<V> created = new ArrayList<>();
      List<V> changed = new ArrayList<>();
      written.forEach((key, row) -> (original(key).isPresent() ? changed : created).add(row));
      return table.save(sql, created, changed);
    }

    private LockOrder order() {
      return table.order();
    }
  }

  @SuppressWarnings("unchecked") // Each table maps to rows of its own types.
  <K, V> TableRows<K, V> of(Table<K, V> table) {
    TableRows<K, V> tableRows = (TableRows<K, V>) byTable.get(table);
    if (tableRows == null) {
      tableRows = new TableRows<>(table);
      byTable.put(table, tableRows);
      tables.add(tableRows);
    }
    return tableRows;
  }

  /** How many rows the batch has loaded or is about to. */
  int requested() {
    return requested;
  }

  /**
   * Whether the step just started is the last. Balances and the rows after them never lead to more
   * rows.
   */
  boolean isComplete() {
    return reached == LockOrder.AFTER_LOCKS;
  }

  /**
   * Starts the next loads, pipelined. Lookups come first, since they may reveal more keys for a
   * table that can be locked only once.
   *
   * @param beforeBalances is run just before the last step
   */
  Future<?> loadNext(SqlClient sql, Supplier<Future<?>> beforeBalances) {
    List<TableRows<?, ?>> waiting = inOrder(tableRows -> !tableRows.wanted.isEmpty());
    LockOrder next = waiting.isEmpty() ? LockOrder.AFTER_LOCKS : waiting.get(0).order();
    LockOrder last = next.compareTo(LockOrder.BALANCE) >= 0 ? LockOrder.AFTER_LOCKS : next;
    if (next != LockOrder.NONE) {
      reached = last;
    }
    List<Future<?>> loads = new ArrayList<>();
    if (isComplete()) {
      loads.add(beforeBalances.get());
    }
    waiting.stream()
        .filter(tableRows -> tableRows.order().compareTo(last) <= 0)
        .forEach(tableRows -> loads.add(tableRows.load(sql)));
    return Future.all(loads);
  }

  List<Future<?>> save(SqlClient sql) {
    List<Future<?>> writes = new ArrayList<>();
    inOrder(tableRows -> !tableRows.written.isEmpty())
        .forEach(tableRows -> writes.add(tableRows.save(sql)));
    return writes;
  }

  private List<TableRows<?, ?>> inOrder(Predicate<TableRows<?, ?>> test) {
    return tables.stream().filter(test).sorted(Comparator.comparing(TableRows::order)).toList();
  }
}
