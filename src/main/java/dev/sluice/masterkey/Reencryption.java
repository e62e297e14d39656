package dev.sluice.masterkey;

import dev.sluice.config.MasterKey;
import dev.sluice.database.Database;
import io.vertx.core.buffer.Buffer;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One pass over a column, which encrypts under the key in use whatever is not. Blocks. */
final class Reencryption {
  private final Database database;
  private final MasterKey key;
  private final SealedColumn column;
  private long found;
  private long replaced;
  private long unreadable;

  /**
   * @param found the values under an earlier key
   * @param unreadable the values that no key opens
   */
  record Counts(long found, long replaced, long unreadable) {}

  private Reencryption(Database database, MasterKey key, SealedColumn column) {
    this.database = database;
    this.key = key;
    this.column = column;
  }

  static Counts run(Database database, MasterKey key, SealedColumn column) {
    Reencryption pass = new Reencryption(database, key, column);
    List<Row> page = database.list(column.page(true), Tuple.tuple(), row -> row).await();
    while (!page.isEmpty()) {
      pass.replace(page);
      Tuple after = Tuple.of(page.get(page.size() - 1).getString("position"));
      page = database.list(column.page(false), after, row -> row).await();
    }
    return new Counts(pass.found, pass.replaced, pass.unreadable);
  }

  private void replace(List<Row> page) {
    List<String> rows = new ArrayList<>();
    List<Buffer> stale = new ArrayList<>();
    List<Buffer> fresh = new ArrayList<>();
    for (Row row : page) {
      Buffer value = row.getBuffer("value");
      String place = row.getString("place");
      if (value != null && key.inUse().tryToOpen(value.getBytes(), place).isEmpty()) {
        Optional<byte[]> plain = key.tryToOpen(value.getBytes(), place);
        if (plain.isEmpty()) {
          unreadable++;
        } else {
          rows.add(row.getString("at"));
          stale.add(value);
          fresh.add(Buffer.buffer(key.seal(plain.get(), place)));
        }
      }
    }
    if (!rows.isEmpty()) {
      found += rows.size();
      Tuple parameters =
          Tuple.of(
              rows.toArray(String[]::new),
              stale.toArray(Buffer[]::new),
              fresh.toArray(Buffer[]::new));
      replaced += database.execute(column.replace(), parameters).await().rowCount();
    }
  }
}
