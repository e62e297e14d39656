package dev.sluice.remittances;

import static dev.sluice.database.SqlType.BIGINT;
import static dev.sluice.database.SqlType.BOOLEAN;
import static dev.sluice.database.SqlType.TEXT;
import static dev.sluice.database.SqlType.TIMESTAMP;

import dev.sluice.accounts.Account;
import dev.sluice.books.LockOrder;
import dev.sluice.books.RowTable;
import dev.sluice.books.Work;
import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.database.Listing;
import dev.sluice.database.TableSchema;
import dev.sluice.http.Page;
import dev.sluice.money.BasisPoints;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.util.List;
import java.util.Optional;

/** Reads and writes the {@code partner} table. */
final class PartnerStore {
  private static final String BY_KEYS = "select * from partner where key = any($1::text[])";

  private static final TableSchema<Partner> SCHEMA =
      TableSchema.<Partner>of("partner")
          .key("key", TEXT, Partner::key)
          .immutable("kind", TEXT, Partner::kind)
          .immutable("id", TEXT, Partner::account)
          .mutable("name", TEXT, Partner::name)
          .mutable("registered", BOOLEAN, Partner::registered)
          .mutable("fee_bps", BIGINT, partner -> partner.fee().value())
          .immutable("created_at", TIMESTAMP, Partner::createdAt)
          .mutable("version", BIGINT, Partner::version)
          .mutable("sweep_seconds", BIGINT, Partner::sweepSeconds)
          .build();

  /** Read without a lock: remittances to one agent need not wait for each other. */
  static final RowTable<Partner> CURRENT =
      RowTable.lookup(Partner::key, BY_KEYS, PartnerStore::partner);

  static final RowTable<Partner> LOCKED =
      RowTable.updatable(
          LockOrder.AGENT,
          Partner::key,
          BY_KEYS + " order by key for update",
          PartnerStore::partner,
          SCHEMA);

  private final Database database;

  PartnerStore(Database database) {
    this.database = database;
  }

  /**
   * Returns empty for an account created in this commit: its id was unknown when rows were loaded,
   * and it cannot have a partner row yet.
   */
  static Optional<Partner> find(
      Work work, RowTable<Partner> table, Partner.Kind kind, Account account) {
    return account.createdAt().equals(work.now())
        ? Optional.empty()
        : work.find(table, kind.key(account.id()));
  }

  Future<Optional<Partner>> find(Partner.Kind kind, String account) {
    return database.first(
        "select * from partner where key = $1", Tuple.of(kind.key(account)), PartnerStore::partner);
  }

  Future<List<Partner>> registered(Partner.Kind kind, Page page) {
    Listing listing = new Listing("partner").where("kind = ? and registered", Optional.of(kind));
    return page.fetch(database, listing, PartnerStore::partner);
  }

  Future<List<Partner>> dueForSweep(long seconds) {
    return database.list(
        "select * from partner where sweep_seconds <= $1 order by sweep_seconds limit 100",
        Tuple.of(seconds),
        PartnerStore::partner);
  }

  private static Partner partner(Row row) {
    return new Partner(
        Cells.choice(row, "kind", Partner.Kind.class),
        row.getString("id"),
        row.getString("name"),
        row.getBoolean("registered"),
        new BasisPoints(row.getInteger("fee_bps")),
        Cells.time(row, "created_at"),
        row.getLong("version"),
        row.getLong("sweep_seconds"));
  }
}
