package dev.sluice.books;

import dev.sluice.database.Cells;
import io.vertx.sqlclient.Row;
import java.time.Instant;

/**
 * The event log's position and the Stellar ledger, at every time from {@code first} to {@code
 * last}.
 */
record Closing(Instant first, Instant last, long position, LedgerTime ledger) {
  static Closing of(Row row) {
    return new Closing(
        Cells.time(row, "first_at"),
        Cells.time(row, "last_at"),
        row.getLong("position"),
        new LedgerTime(row.getLong("ledger"), Cells.time(row, "ledger_closed_at"), false));
  }
}
