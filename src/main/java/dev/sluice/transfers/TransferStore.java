package dev.sluice.transfers;

import static dev.sluice.database.SqlType.BIGINT;
import static dev.sluice.database.SqlType.STROOPS;
import static dev.sluice.database.SqlType.TEXT;
import static dev.sluice.database.SqlType.TIMESTAMP;

import dev.sluice.accounts.UnopenedAccounts;
import dev.sluice.books.LockOrder;
import dev.sluice.books.Posting;
import dev.sluice.books.PostingStore;
import dev.sluice.books.RowTable;
import dev.sluice.database.Cells;
import dev.sluice.database.Columns;
import dev.sluice.database.Database;
import dev.sluice.database.Listing;
import dev.sluice.database.SizedQuery;
import dev.sluice.database.TableSchema;
import dev.sluice.http.Caller;
import dev.sluice.http.Metadata;
import dev.sluice.http.Page;
import dev.sluice.money.Asset;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The {@code transfer} table. */
public final class TransferStore {
  private static final TableSchema<Transfer> SCHEMA =
      TableSchema.<Transfer>of("transfer")
          .key("id", TEXT, Transfer::id)
          .immutable("sender", TEXT, Transfer::from)
          .immutable("recipient", TEXT, Transfer::to)
          .immutable("asset", TEXT, Transfer::asset)
          .immutable("stroops", STROOPS, Transfer::amount)
          .immutable("splits", TEXT, transfer -> Split.encode(transfer.splits()))
          .immutable("description", TEXT, Transfer::description)
          .immutable("metadata", TEXT, Transfer::metadata)
          .immutable("ledger", BIGINT, Transfer::ledger)
          .immutable("created_at", TIMESTAMP, Transfer::createdAt)
          .build();

  static final RowTable<Transfer> ROWS =
      RowTable.insertOnly(
          LockOrder.NONE,
          Transfer::id,
          "select * from transfer where id = any($1::text[])",
          TransferStore::transfer,
          SCHEMA);

  /** A left join, so that a posting without its transfer fails the page and is not skipped. */
  private static final SizedQuery POSTED =
      new SizedQuery(
          """
          select transfer.*, cursor, place
          from unnest($1::text[], $2::text[]) with ordinality posted (reference, cursor, place)
          left join lateral (select * from transfer where id = reference limit 1) transfer on true
          """,
          "place",
          "cursor");

  /** A transfer, and its cursor in one account's list. */
  record Posted(Transfer transfer, String cursor) {}

  private final Database database;
  private final PostingStore postings;

  public TransferStore(Database database) {
    this.database = database;
    this.postings = new PostingStore(database);
  }

  Future<Optional<Transfer>> find(String id) {
    return database.first(
        "select * from transfer where id = $1", Tuple.of(id), TransferStore::transfer);
  }

  /** Shows each of these transfers with its return, and tells staff which could have one. */
  Future<Function<Transfer, JsonObject>> views(List<Transfer> transfers, Caller caller) {
    Future<Map<String, TransferReturn>> returns =
        database
            .list(
                TransferReturn.SELECT,
                new Columns<>(transfers).text(Transfer::id).tuple(),
                TransferReturn::read)
            .map(
                all ->
                    all.stream().collect(Collectors.toMap(TransferReturn::transfer, one -> one)));
    Future<Set<String>> unopened =
        caller.isStaff()
            ? UnopenedAccounts.among(database, transfers.stream().map(Transfer::to).toList())
            : Future.succeededFuture(Set.of());
    return Future.all(returns, unopened)
        .map(
            both ->
                transfer -> {
                  TransferReturn returned = returns.result().get(transfer.id());
                  if (returned != null) {
                    return returned.addTo(transfer);
                  }
                  JsonObject view = transfer.toJson();
                  return unopened.result().contains(transfer.to())
                      ? view.put("returnable", true)
                      : view;
                });
  }

  /** Lists the transfers of all accounts. */
  Future<List<Transfer>> list(Page page, Optional<Asset> asset) {
    return page.fetch(
        database, new Listing("transfer").where("asset = ?", asset), TransferStore::transfer);
  }

  /**
   * Lists one account's transfers. Finding them by its postings saves two indexes on this table.
   */
  Future<List<Posted>> list(Page page, String account, Optional<Asset> asset) {
    return postings.transfersOf(account, asset, page).compose(found -> transfersOf(found, page));
  }

  private Future<List<Posted>> transfersOf(List<Posting> entries, Page page) {
    return POSTED.read(
        database,
        new Columns<>(entries).text(Posting::reference).text(PostingStore::cursor).tuple(),
        page.allowance(),
        row -> new Posted(transfer(row), row.getString("cursor")));
  }

  private static Transfer transfer(Row row) {
    return new Transfer(
        row.getString("id"),
        row.getString("sender"),
        row.getString("recipient"),
        Cells.asset(row),
        Cells.amount(row, "stroops"),
        Split.decode(row.getString("splits")),
        row.getString("description"),
        new Metadata(row.getString("metadata")),
        row.getLong("ledger"),
        Cells.time(row, "created_at"));
  }
}
