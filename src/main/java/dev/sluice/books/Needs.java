package dev.sluice.books;

import dev.sluice.money.Asset;
import java.util.Optional;

/** The rows that a command loads. The command requests rows here, and sees those already loaded. */
public final class Needs {
  private final Rows rows;

  Needs(Rows rows) {
    this.rows = rows;
  }

  /**
   * Requests a row. The result is empty until the row is loaded, and stays empty if it does not
   * exist.
   */
  public <K, V> Optional<V> row(Table<K, V> table, K key) {
    Optional<V> row = rows.of(table).want(key);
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
    rows.of(BalanceStore.ROWS).want(new Balance.Key(holder, asset));
  }
}
