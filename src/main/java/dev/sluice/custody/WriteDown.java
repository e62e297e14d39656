package dev.sluice.custody;

import static dev.sluice.database.SqlType.STROOPS;
import static dev.sluice.database.SqlType.TEXT;
import static dev.sluice.database.SqlType.TIMESTAMP;

import dev.sluice.accounts.Account;
import dev.sluice.books.Balance;
import dev.sluice.books.LockOrder;
import dev.sluice.books.RowTable;
import dev.sluice.books.Work;
import dev.sluice.database.Cells;
import dev.sluice.database.TableSchema;
import dev.sluice.http.Json;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import io.vertx.core.json.JsonObject;
import io.vertx.sqlclient.Row;
import java.time.Instant;

/**
 * A part of a shortfall that one holder bears.
 *
 * @param account an account's id, {@code fees} or {@code house}
 */
record WriteDown(
    String id, String account, Asset asset, Amount amount, String reason, Instant createdAt) {
  static final RowTable<WriteDown> ROWS =
      RowTable.insertOnly(
          LockOrder.NONE,
          WriteDown::id,
          "select * from write_down where id = any($1::text[])",
          WriteDown::read,
          TableSchema.<WriteDown>of("write_down")
              .key("id", TEXT, WriteDown::id)
              .immutable("account", TEXT, WriteDown::account)
              .immutable("asset", TEXT, WriteDown::asset)
              .immutable("stroops", STROOPS, WriteDown::amount)
              .immutable("reason", TEXT, WriteDown::reason)
              .immutable("created_at", TIMESTAMP, WriteDown::createdAt)
              .build());

  /** Takes the amount from the holder's balance, and out of the internal ledger. */
  static WriteDown record(Work work, String holder, Asset asset, Amount amount, String reason) {
    WriteDown made = new WriteDown(work.newId("wdn"), holder, asset, amount, reason, work.now());
    work.move("write_down", made.id(), asset, holder, Balance.CUSTODY, amount);
    work.put(ROWS, made);
    work.emit(
        "write_down.created",
        made.toJson(),
        Account.isId(holder) ? new String[] {holder} : new String[0]);
    return made;
  }

  static WriteDown read(Row row) {
    return new WriteDown(
        row.getString("id"),
        row.getString("account"),
        Cells.asset(row),
        Cells.amount(row, "stroops"),
        row.getString("reason"),
        Cells.time(row, "created_at"));
  }

  JsonObject toJson() {
    return new Json()
        .put("id", id)
        .put("account", account)
        .put("asset", asset)
        .put("amount", amount)
        .put("reason", reason)
        .put("created_at", createdAt)
        .done();
  }
}
