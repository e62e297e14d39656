package dev.sluice.streams;

import static dev.sluice.database.SqlType.BIGINT;
import static dev.sluice.database.SqlType.BOOLEAN;
import static dev.sluice.database.SqlType.STROOPS;
import static dev.sluice.database.SqlType.TEXT;
import static dev.sluice.database.SqlType.TIMESTAMP;

import dev.sluice.books.LockOrder;
import dev.sluice.books.RowTable;
import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.database.Listing;
import dev.sluice.database.TableSchema;
import dev.sluice.http.Metadata;
import dev.sluice.http.Page;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.util.List;
import java.util.Optional;

/** Reads and writes the {@code stream} table. */
public final class StreamStore {
  /** Selects the balance that each stream's escrow should hold, for the audit. */
  public static final String ESCROWS =
      "select id, asset, deposited_stroops - claimed_stroops - refunded_stroops from stream";

  static final String DUE =
      """
      select due_ledger, id from stream
      where due_ledger <= $1 and (due_ledger, id) > ($2, $3)
      order by due_ledger, id limit $4
      """;

  /** The streams whose {@code auto_needs_approval} a change of policy has made wrong. */
  static final String OUTDATED =
      """
      select stream.id from account join stream on recipient = account.id
      where quorum is not null and auto_withdraw and not auto_needs_approval
        and not (auto_approved and auto_quorum_revision = quorum_revision)
      union all
      select stream.id from stream join account on account.id = recipient
      where auto_needs_approval and quorum is null
      """;

  private static final TableSchema<Stream> SCHEMA =
      TableSchema.<Stream>of("stream")
          .key("id", TEXT, Stream::id)
          .immutable("payer", TEXT, stream -> stream.terms().payer())
          .immutable("recipient", TEXT, stream -> stream.terms().recipient())
          .immutable("asset", TEXT, stream -> stream.terms().asset())
          .immutable("on_dry", TEXT, stream -> stream.terms().onDry())
          .immutable("low_funds_ledgers", BIGINT, stream -> stream.terms().lowFundsLedgers())
          .immutable("metadata", TEXT, stream -> stream.terms().metadata())
          .immutable("start_ledger", BIGINT, stream -> stream.terms().startLedger())
          .immutable("created_at", TIMESTAMP, stream -> stream.terms().createdAt())
          .mutable("phase", TEXT, Stream::phase)
          .mutable("checkpoint_ledger", BIGINT, stream -> stream.accrual().ledger())
          .mutable("checkpoint_stroops", STROOPS, stream -> stream.accrual().earned())
          .mutable("rate_stroops", STROOPS, stream -> stream.accrual().rate())
          .mutable("deposited_stroops", STROOPS, stream -> stream.funds().deposited())
          .mutable("claimed_stroops", STROOPS, stream -> stream.funds().claimed())
          .mutable("refunded_stroops", STROOPS, stream -> stream.funds().refunded())
          .mutable("low_at_ledger", BIGINT, stream -> stream.outlook().lowAtLedger())
          .mutable("dry_at_ledger", BIGINT, stream -> stream.outlook().dryAtLedger())
          .mutable("warned", TEXT, stream -> stream.outlook().warned())
          .mutable(
              "auto_every_ledgers",
              BIGINT,
              stream -> autoClaim(stream).map(AutoClaim::everyLedgers).orElse(null))
          .mutable(
              "auto_withdraw",
              BOOLEAN,
              stream -> autoClaim(stream).map(AutoClaim::withdraw).orElse(null))
          .mutable(
              "auto_next_ledger",
              BIGINT,
              stream -> autoClaim(stream).map(AutoClaim::nextLedger).orElse(null))
          .mutable(
              "auto_approved",
              BOOLEAN,
              stream -> autoClaim(stream).map(AutoClaim::approved).orElse(false))
          .mutable(
              "auto_quorum_revision",
              BIGINT,
              stream -> autoClaim(stream).map(AutoClaim::quorumRevision).orElse(0L))
          .mutable(
              "auto_needs_approval",
              BOOLEAN,
              stream -> autoClaim(stream).map(AutoClaim::needsApproval).orElse(false))
          .mutable("due_ledger", BIGINT, stream -> stream.dueLedger().orElse(null))
          .mutable("version", BIGINT, Stream::version)
          .build();

  static final RowTable<Stream> ROWS =
      RowTable.updatable(
          LockOrder.STREAM,
          Stream::id,
          "select * from stream where id = any($1::text[]) order by id for update",
          StreamStore::stream,
          SCHEMA);

  private final Database database;

  public StreamStore(Database database) {
    this.database = database;
  }

  public Future<Optional<Stream>> find(String id) {
    return database.first("select * from stream where id = $1", Tuple.of(id), StreamStore::stream);
  }

  Future<List<Stream>> list(Page page, Listing listing, Optional<Stream.Status> status) {
    String condition =
        """
        case when phase <> 'running' then phase
             when dry_at_ledger <= (select sequence from ledger) then 'dry'
             else 'active' end = ?
        """;
    return page.fetch(database, listing.where(condition, status), StreamStore::stream);
  }

  /** Reads a row of the {@code stream} table. */
  public static Stream stream(Row row) {
    Long everyLedgers = row.getLong("auto_every_ledgers");
    return new Stream(
        row.getString("id"),
        new Terms(
            row.getString("payer"),
            row.getString("recipient"),
            Cells.asset(row),
            Cells.choice(row, "on_dry", Terms.OnDry.class),
            row.getLong("low_funds_ledgers"),
            new Metadata(row.getString("metadata")),
            row.getLong("start_ledger"),
            Cells.time(row, "created_at")),
        Cells.choice(row, "phase", Stream.Phase.class),
        new Accrual(
            row.getLong("checkpoint_ledger"),
            Cells.amount(row, "checkpoint_stroops"),
            Cells.amount(row, "rate_stroops")),
        new Funds(
            Cells.amount(row, "deposited_stroops"),
            Cells.amount(row, "claimed_stroops"),
            Cells.amount(row, "refunded_stroops")),
        new Outlook(
            row.getLong("low_at_ledger"),
            row.getLong("dry_at_ledger"),
            Cells.choice(row, "warned", Outlook.Warned.class)),
        everyLedgers == null
            ? null
            : new AutoClaim(
                everyLedgers,
                row.getBoolean("auto_withdraw"),
                row.getBoolean("auto_approved"),
                row.getLong("auto_next_ledger"),
                row.getLong("auto_quorum_revision"),
                row.getBoolean("auto_needs_approval")),
        row.getLong("version"));
  }

  private static Optional<AutoClaim> autoClaim(Stream stream) {
    return Optional.ofNullable(stream.autoClaim());
  }
}
