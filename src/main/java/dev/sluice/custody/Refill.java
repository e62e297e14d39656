package dev.sluice.custody;

import static dev.sluice.database.SqlType.BIGINT;
import static dev.sluice.database.SqlType.STROOPS;
import static dev.sluice.database.SqlType.TEXT;
import static dev.sluice.database.SqlType.TIMESTAMP;

import dev.sluice.books.LockOrder;
import dev.sluice.books.RowTable;
import dev.sluice.books.Work;
import dev.sluice.database.Cells;
import dev.sluice.database.TableSchema;
import dev.sluice.http.Json;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.stellar.IncomingPayment;
import io.vertx.core.json.JsonObject;
import io.vertx.sqlclient.Row;
import java.time.Instant;
import java.util.List;

/** A payment from a cold account to custody. It is owed to nobody new, so it has no postings. */
record Refill(
    String id,
    String eventId,
    Asset asset,
    String coldAccount,
    Amount amount,
    String transactionHash,
    long ledger,
    Instant closedAt) {

  static final RowTable<Refill> BY_EVENT =
      RowTable.insertOnly(
          LockOrder.NONE,
          Refill::eventId,
          "select * from refill where event_id = any($1::text[])",
          Refill::read,
          TableSchema.<Refill>of("refill")
              .key("id", TEXT, Refill::id)
              .immutable("event_id", TEXT, Refill::eventId)
              .immutable("asset", TEXT, Refill::asset)
              .immutable("cold_account", TEXT, Refill::coldAccount)
              .immutable("stroops", STROOPS, Refill::amount)
              .immutable("tx_hash", TEXT, Refill::transactionHash)
              .immutable("ledger", BIGINT, Refill::ledger)
              .immutable("closed_at", TIMESTAMP, Refill::closedAt)
              .build());

  /** Whether the payment came from an account that counted as cold for its asset at the time. */
  static boolean matches(List<ColdHolding> holdings, IncomingPayment payment) {
    return holdings.stream()
        .anyMatch(
            holding ->
                holding.account().text().equals(payment.from())
                    && holding.asset().equals(payment.asset())
                    && holding.sinceLedger() < payment.ledger());
  }

  static void record(Work work, IncomingPayment payment) {
    if (work.find(BY_EVENT, payment.eventId()).isPresent()) {
      return;
    }
    Refill refill =
        new Refill(
            work.newId("rfl"),
            payment.eventId(),
            payment.asset(),
            payment.from(),
            payment.amount(),
            payment.transactionHash(),
            payment.ledger(),
            payment.closedAt());
    work.put(BY_EVENT, refill);
    work.emit("refill.received", refill.toJson());
  }

  static Refill read(Row row) {
    return new Refill(
        row.getString("id"),
        row.getString("event_id"),
        Cells.asset(row),
        row.getString("cold_account"),
        Cells.amount(row, "stroops"),
        row.getString("tx_hash"),
        row.getLong("ledger"),
        Cells.time(row, "closed_at"));
  }

  JsonObject toJson() {
    return new Json()
        .put("id", id)
        .put("asset", asset)
        .put("amount", amount)
        .put("cold_account", coldAccount)
        .put("tx_hash", transactionHash)
        .put("ledger", ledger)
        .put("created_at", closedAt)
        .done();
  }
}
