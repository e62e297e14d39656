package dev.sluice.refunds;

import static dev.sluice.database.SqlType.BIGINT;
import static dev.sluice.database.SqlType.STROOPS;
import static dev.sluice.database.SqlType.TEXT;
import static dev.sluice.database.SqlType.TIMESTAMP;

import dev.sluice.books.LockOrder;
import dev.sluice.books.RowTable;
import dev.sluice.books.Work;
import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.database.Enums;
import dev.sluice.database.Listing;
import dev.sluice.database.TableSchema;
import dev.sluice.http.Metadata;
import dev.sluice.http.Page;
import dev.sluice.payments.Holding;
import dev.sluice.payments.RefundShare;
import dev.sluice.payouts.PayoutStore;
import dev.sluice.stellar.Memo;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.util.List;
import java.util.Optional;

/** The {@code refund} table. */
public final class RefundStore {
  /**
   * What each refund's escrow should hold: once it is processing, its payout has all but the fee.
   */
  public static final String ESCROWS =
      """
      select id, asset, case status when 'pending' then stroops else fee_stroops end
      from refund where status in ('pending', 'processing')
      """;

  private static final TableSchema<Refund> SCHEMA =
      TableSchema.<Refund>of("refund")
          .key("id", TEXT, Refund::id)
          .immutable("payment", TEXT, refund -> refund.request().payment())
          .immutable("merchant", TEXT, refund -> refund.request().merchant())
          .immutable("kind", TEXT, refund -> refund.request().kind())
          .immutable("asset", TEXT, refund -> refund.request().asset())
          .immutable("stroops", STROOPS, refund -> refund.request().amount())
          .immutable("fee_stroops", STROOPS, refund -> refund.request().fee())
          .immutable(
              "split_shares", TEXT, refund -> RefundShare.encode(refund.request().fromSplits()))
          .immutable("reason", TEXT, refund -> refund.request().reason())
          .immutable("destination", TEXT, refund -> refund.request().recipient().name())
          .immutable("memo_type", TEXT, refund -> memo(refund).map(Memo::type).orElse(null))
          .immutable("memo", TEXT, refund -> memo(refund).map(Memo::value).orElse(null))
          .immutable(
              "holding",
              TEXT,
              refund ->
                  Optional.ofNullable(refund.request().holding()).map(Holding::encode).orElse(null))
          .immutable("metadata", TEXT, refund -> refund.request().metadata())
          .immutable("created_at", TIMESTAMP, refund -> refund.request().createdAt())
          .mutable("status", TEXT, Refund::status)
          .mutable("payout", TEXT, Refund::payout)
          .mutable("tx_hash", TEXT, Refund::transactionHash)
          .mutable("remark", TEXT, Refund::remark)
          .mutable("version", BIGINT, Refund::version)
          .build();

  static final RowTable<Refund> ROWS =
      RowTable.updatable(
          LockOrder.REFUND,
          Refund::id,
          "select * from refund where id = any($1::text[]) order by id for update",
          RefundStore::refund,
          SCHEMA);

  private final Database database;

  RefundStore(Database database) {
    this.database = database;
  }

  /** Stores the refund and emits the event for its status. */
  static Refund record(Work work, Refund refund) {
    work.put(ROWS, refund);
    String step =
        refund.status() == Refund.Status.PENDING ? "created" : Enums.name(refund.status());
    work.emit("refund." + step, refund.toJson(), refund.request().merchant());
    return refund;
  }

  Future<Optional<Refund>> find(String id) {
    return database.first("select * from refund where id = $1", Tuple.of(id), RefundStore::refund);
  }

  Future<List<Refund>> list(Page page, Listing listing) {
    return page.fetch(database, listing, RefundStore::refund);
  }

  private static Optional<Memo> memo(Refund refund) {
    return Optional.ofNullable(refund.request().recipient().memo());
  }

  private static Refund refund(Row row) {
    String holding = row.getString("holding");
    return new Refund(
        row.getString("id"),
        new Refund.Request(
            row.getString("payment"),
            row.getString("merchant"),
            Cells.asset(row),
            Cells.amount(row, "stroops"),
            Cells.amount(row, "fee_stroops"),
            RefundShare.decode(row.getString("split_shares")),
            row.getString("reason"),
            new Recipient(row.getString("destination"), PayoutStore.memo(row)),
            holding == null ? null : Holding.decode(new JsonObject(holding)),
            new Metadata(row.getString("metadata")),
            Cells.time(row, "created_at")),
        Cells.choice(row, "status", Refund.Status.class),
        row.getString("payout"),
        row.getString("tx_hash"),
        row.getString("remark"),
        row.getLong("version"));
  }
}
