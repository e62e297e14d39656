package dev.sluice.payments;

import static dev.sluice.database.SqlType.TEXT;
import static dev.sluice.database.SqlType.TIMESTAMP;

import dev.sluice.books.LockOrder;
import dev.sluice.books.RowTable;
import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.database.Listing;
import dev.sluice.database.TableSchema;
import dev.sluice.http.Page;
import io.vertx.core.Future;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.util.List;
import java.util.Optional;

/** The {@code invoice} table, whose rows never change. */
public final class InvoiceStore {
  private static final TableSchema<Invoice> SCHEMA =
      TableSchema.<Invoice>of("invoice")
          .key("id", TEXT, Invoice::id)
          .immutable("merchant", TEXT, Invoice::merchant)
          .immutable("payment", TEXT, Invoice::payment)
          .immutable(
              "line_items",
              TEXT,
              invoice -> new JsonArray(invoice.items().stream().map(LineItem::toJson).toList()))
          .immutable("note", TEXT, Invoice::note)
          .immutable("due_at", TIMESTAMP, Invoice::dueAt)
          .build();

  static final RowTable<Invoice> ROWS =
      RowTable.insertOnly(
          LockOrder.NONE,
          Invoice::id,
          "select * from invoice where id = any($1::text[])",
          InvoiceStore::invoice,
          SCHEMA);

  private static final String HAS_STATUS =
      """
      (select case when paid_asset is not null then 'paid'
                   when status = 'failed' then 'void'
                   when due_at < (select closed_at from ledger) then 'overdue'
                   else 'open' end
       from payment where payment.id = invoice.payment) = ?
      """;

  private final Database database;

  public InvoiceStore(Database database) {
    this.database = database;
  }

  public Future<Optional<Invoice>> find(String id) {
    return database.first(
        "select * from invoice where id = $1", Tuple.of(id), InvoiceStore::invoice);
  }

  Future<List<Invoice>> list(
      Page page, Optional<String> merchant, Optional<Invoice.Status> status) {
    Listing listing =
        new Listing("invoice")
            .datedBy("(select created_at from payment where payment.id = invoice.payment)")
            .where("merchant = ?", merchant)
            .where(HAS_STATUS, status);
    return page.fetch(database, listing, InvoiceStore::invoice);
  }

  private static Invoice invoice(Row row) {
    return new Invoice(
        row.getString("id"),
        row.getString("merchant"),
        row.getString("payment"),
        new JsonArray(row.getString("line_items"))
            .stream().map(item -> LineItem.decode((JsonObject) item)).toList(),
        row.getString("note"),
        Cells.time(row, "due_at"));
  }
}
