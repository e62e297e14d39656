package dev.sluice.transfers;

import static dev.sluice.database.SqlType.STROOPS;
import static dev.sluice.database.SqlType.TEXT;
import static dev.sluice.database.SqlType.TIMESTAMP;

import dev.sluice.books.LockOrder;
import dev.sluice.books.RowTable;
import dev.sluice.database.Cells;
import dev.sluice.database.TableSchema;
import dev.sluice.http.Json;
import dev.sluice.money.Amount;
import io.vertx.core.json.JsonObject;
import io.vertx.sqlclient.Row;
import java.time.Instant;

/**
 * An admin's return of a transfer. It has a table of its own, so that a transfer's row never
 * changes.
 *
 * @param returnedAs the transfer that took the money back
 */
record TransferReturn(
    String transfer,
    String sender,
    Instant sentAt,
    String returnedAs,
    Amount amount,
    String reason,
    Instant createdAt) {
  static final String SELECT = "select * from transfer_return where transfer = any($1::text[])";

  /** Guarded by the lock on the recipient's account. */
  static final RowTable<TransferReturn> ROWS =
      RowTable.insertOnly(
          LockOrder.AFTER_LOCKS,
          TransferReturn::transfer,
          SELECT,
          TransferReturn::read,
          TableSchema.<TransferReturn>of("transfer_return")
              .key("transfer", TEXT, TransferReturn::transfer)
              .immutable("sender", TEXT, TransferReturn::sender)
              .immutable("sent_at", TIMESTAMP, TransferReturn::sentAt)
              .immutable("returned_as", TEXT, TransferReturn::returnedAs)
              .immutable("stroops", STROOPS, TransferReturn::amount)
              .immutable("reason", TEXT, TransferReturn::reason)
              .immutable("created_at", TIMESTAMP, TransferReturn::createdAt)
              .build());

  static final long VERSION = 2;

  static TransferReturn read(Row row) {
    return new TransferReturn(
        row.getString("transfer"),
        row.getString("sender"),
        Cells.time(row, "sent_at"),
        row.getString("returned_as"),
        Cells.amount(row, "stroops"),
        row.getString("reason"),
        Cells.time(row, "created_at"));
  }

  /** The returned transfer, as the API shows it. */
  JsonObject addTo(Transfer original) {
    Json details =
        new Json()
            .put("transfer", returnedAs)
            .put("amount", amount)
            .put("reason", reason)
            .put("created_at", createdAt);
    return original.toJson().put("version", VERSION).put("returned", details.done());
  }
}
