package dev.sluice.payouts;

import static dev.sluice.database.SqlType.BIGINT;
import static dev.sluice.database.SqlType.TEXT;
import static dev.sluice.database.SqlType.TIMESTAMP;

import dev.sluice.books.LockOrder;
import dev.sluice.books.RowTable;
import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.database.Listing;
import dev.sluice.database.SweepVerticle;
import dev.sluice.database.TableSchema;
import dev.sluice.http.Page;
import dev.sluice.stellar.Address;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.List;

/** The {@code sponsored_transfer} table. */
public final class SponsoredStore {
  /**
   * Deletes old failed transfers. Their authorizations have expired, so they cannot be replayed.
   */
  public static final SweepVerticle.Sweep SWEEP =
      new SweepVerticle.Sweep(
          """
          delete from sponsored_transfer
          where id in (select id from sponsored_transfer where status = 'failed' and due_at < $1 limit $2)
          """,
          Duration.ofDays(30));

  static final RowTable<Sponsored> BY_REPLAY_KEY =
      RowTable.lookup(
          transfer -> transfer.terms().replayKey(),
          "select * from sponsored_transfer where replay_key = any($1::text[])",
          SponsoredStore::transfer);

  private static final TableSchema<Sponsored> SCHEMA =
      TableSchema.<Sponsored>of("sponsored_transfer")
          .key("id", TEXT, Sponsored::id)
          .immutable("replay_key", TEXT, row -> row.terms().replayKey())
          .immutable("account", TEXT, row -> row.terms().account())
          .immutable("payer", TEXT, row -> row.terms().payer())
          .immutable("nonce", BIGINT, row -> row.terms().nonce())
          .immutable("pay_to", TEXT, row -> row.terms().payTo())
          .immutable("contract", TEXT, row -> row.terms().contract())
          .immutable("amount", TEXT, row -> row.terms().amount())
          .immutable("paywall", TEXT, row -> row.terms().paywall())
          .immutable("request", TEXT, row -> row.terms().request())
          .immutable("created_at", TIMESTAMP, Sponsored::createdAt)
          .mutable("status", TEXT, Sponsored::status)
          .mutable("due_at", TIMESTAMP, Sponsored::dueAt)
          .mutable("operation", TEXT, row -> row.cargo() == null ? null : row.cargo().operation())
          .mutable("resources", TEXT, row -> row.cargo() == null ? null : row.cargo().resources())
          .mutable(
              "fee_stroops", BIGINT, row -> row.cargo() == null ? null : row.cargo().feeStroops())
          .mutable("reason", TEXT, Sponsored::reason)
          .mutable("tx_hash", TEXT, Sponsored::transactionHash)
          .mutable("ledger", BIGINT, Sponsored::ledger)
          .build();

  static final RowTable<Sponsored> ROWS =
      RowTable.updatable(
          LockOrder.PAYOUT,
          Sponsored::id,
          "select * from sponsored_transfer where id = any($1::text[]) order by id for update",
          SponsoredStore::transfer,
          SCHEMA);

  private final Database database;

  public SponsoredStore(Database database) {
    this.database = database;
  }

  public static Listing listing() {
    return new Listing("sponsored_transfer");
  }

  public Future<List<Sponsored>> list(Page page, Listing listing) {
    return page.fetch(database, listing, SponsoredStore::transfer);
  }

  public Future<List<Sponsored>> find(Collection<String> ids) {
    return select("id = any($1::text[])", Tuple.tuple().addValue(ids.toArray(String[]::new)));
  }

  public Future<Boolean> isTaken(String replayKey) {
    return select("replay_key = $1", Tuple.of(replayKey)).map(found -> !found.isEmpty());
  }

  public Future<List<Sponsored>> overdue(long limit) {
    return select(
        "status in ('reserved', 'queued') and due_at <= $1 order by due_at limit $2",
        Tuple.of(OffsetDateTime.now(ZoneOffset.UTC), limit));
  }

  /** Every account that any replica has signed with, or been started with. */
  public Future<List<Address>> knownChannels() {
    return database.list(
        "select address from channel order by address",
        Tuple.tuple(),
        row -> new Address(row.getString(0)));
  }

  private Future<List<Sponsored>> select(String condition, Tuple parameters) {
    return database.list(
        "select * from sponsored_transfer where " + condition,
        parameters,
        SponsoredStore::transfer);
  }

  static Sponsored transfer(Row row) {
    String operation = row.getString("operation");
    return new Sponsored(
        row.getString("id"),
        new Sponsored.Terms(
            row.getString("account"),
            row.getString("payer"),
            row.getLong("nonce"),
            row.getString("pay_to"),
            row.getString("contract"),
            Cells.total(row, "amount"),
            row.getString("paywall"),
            row.getString("request")),
        Cells.choice(row, "status", Sponsored.Status.class),
        Cells.time(row, "due_at"),
        operation == null
            ? null
            : new Sponsored.Cargo(
                operation, row.getString("resources"), row.getLong("fee_stroops")),
        row.getString("reason"),
        row.getString("tx_hash"),
        row.getLong("ledger"),
        Cells.time(row, "created_at"));
  }
}
