package dev.sluice.payments;

import static dev.sluice.database.SqlType.BIGINT;
import static dev.sluice.database.SqlType.STROOPS;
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
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.util.List;
import java.util.Optional;

/**
 * The {@code held_split} table, from which held splits are listed and audited. Commands read a hold
 * from its payment, and write this copy under the payment's lock.
 */
final class HeldSplitStore {
  /** What each held split's escrow should hold. */
  static final String ESCROWS =
      "select id, asset, held_stroops from held_split where status = 'held'";

  private static final TableSchema<HeldSplitView> SCHEMA =
      TableSchema.<HeldSplitView>of("held_split")
          .key("id", TEXT, HeldSplitView::id)
          .immutable("payment", TEXT, HeldSplitView::payment)
          .immutable("merchant", TEXT, HeldSplitView::merchant)
          .immutable("recipient", TEXT, HeldSplitView::recipient)
          .immutable("asset", TEXT, HeldSplitView::asset)
          .immutable("release_at", TIMESTAMP, HeldSplitView::releaseAt)
          .immutable("created_at", TIMESTAMP, HeldSplitView::createdAt)
          .mutable("status", TEXT, HeldSplitView::status)
          .mutable("held_stroops", STROOPS, HeldSplitView::held)
          .mutable("refunded_stroops", STROOPS, HeldSplitView::refunded)
          .mutable("released_stroops", STROOPS, HeldSplitView::released)
          .mutable("waiting_reason", TEXT, HeldSplitView::waitingReason)
          .mutable("version", BIGINT, HeldSplitView::version)
          .build();

  static final RowTable<HeldSplitView> ROWS =
      RowTable.updatable(
          LockOrder.NONE,
          HeldSplitView::id,
          "select * from held_split where id = any($1::text[])",
          HeldSplitStore::view,
          SCHEMA);

  private final Database database;

  HeldSplitStore(Database database) {
    this.database = database;
  }

  Future<Optional<HeldSplitView>> find(String id) {
    return database.first(
        "select * from held_split where id = $1", Tuple.of(id), HeldSplitStore::view);
  }

  Future<List<HeldSplitView>> list(Page page, Listing listing) {
    return page.fetch(database, listing, HeldSplitStore::view);
  }

  private static HeldSplitView view(Row row) {
    return new HeldSplitView(
        row.getString("id"),
        row.getString("payment"),
        row.getString("merchant"),
        row.getString("recipient"),
        Cells.asset(row),
        Cells.choice(row, "status", HeldSplit.Status.class),
        Cells.amount(row, "held_stroops"),
        Cells.amount(row, "refunded_stroops"),
        Cells.amount(row, "released_stroops"),
        Cells.time(row, "release_at"),
        row.getString("waiting_reason"),
        Cells.time(row, "created_at"),
        row.getLong("version"));
  }
}
