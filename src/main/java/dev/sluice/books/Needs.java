package dev.sluice.books;

import dev.sluice.Internal;
import dev.sluice.money.Asset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The rows that a command loads. The command requests rows here, and sees those already loaded. */
public final class Needs {
  private final Rows rows;

  /**
   * For each row that the current command was the first to request, the action that withdraws it.
   */
  private final List<Runnable> withdrawals = new ArrayList<>();

  private long loadedBytes;

  Needs(Rows rows) {
    this.rows = rows;
  }

  /**
   * Requests a row. The result is empty until the row is loaded, and stays empty if it does not
   * exist.
   */
  public <K, V> Optional<V> row(Table<K, V> table, K key) {
    Optional<V> row = want(table, key);
    if (row.isPresent()) {
      table.declareRelated(this, row.get());
    }
    return row;
  }

  public <V> Optional<V> row(Single<V> table) {
    return row(table, Single.KEY);
  }

  /** Requests a balance that money will move from or to. */
  public void balance(String holder, Asset asset) {
    want(BalanceStore.ROWS, new Balance.Key(holder, asset));
    rows.debits().declare(this, holder, asset);
  }

  /** A row that the batch has loaded already. This requests nothing. */
  @Internal
  public <K, V> Optional<V> peek(Table<K, V> table, K key) {
    return rows.of(table).original(key);
  }

  @Internal
  public <V> Optional<V> peek(Single<V> table) {
    return peek(table, Single.KEY);
  }

  /** Starts to measure what the next command declares. */
  void startCommand() {
    withdrawals.clear();
    loadedBytes = 0;
  }

  /** How many rows the current command has added to the batch's loads. */
  int newRows() {
    return withdrawals.size();
  }

  /** The size of the current command's large rows that are loaded so far. */
  long loadedBytes() {
    return loadedBytes;
  }

  /** Cancels the loads that the current command has added. */
  void withdraw() {
    withdrawals.forEach(Runnable::run);
  }

  private <K, V> Optional<V> want(Table<K, V> table, K key) {
    Rows.TableRows<K, V> tableRows = rows.of(table);
    int before = rows.requested();
    Optional<V> row = tableRows.want(key);
    if (rows.requested() > before) {
      withdrawals.add(() -> tableRows.withdraw(key));
    } else if (row.isPresent()) {
      loadedBytes += tableRows.bytes(key);
    }
    return row;
  }
}
