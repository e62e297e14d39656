package dev.sluice.streams;

import dev.sluice.Internal;
import dev.sluice.books.LockOrder;
import dev.sluice.books.RowTable;
import dev.sluice.database.Database;
import dev.sluice.database.Listing;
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

  /** The status of a row of {@code stream} at the current ledger. */
  @Internal
  public static final String STATUS =
      """
      case when phase <> 'running' then phase
           when dry_at_ledger <= case when start_second is null then (select sequence from ledger)
             else (select floor(extract(epoch from closed_at))::bigint from ledger) end then 'dry'
           else 'active' end
      """;

  static final String DUE_BY_TIME =
      """
      select due_second, id from stream
      where due_second <= $1 and (due_second, id) > ($2, $3)
      order by due_second, id limit $4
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

  static final RowTable<Stream> ROWS =
      RowTable.updatable(
          LockOrder.STREAM,
          Stream::id,
          "select * from stream where id = any($1::text[]) order by id for update",
          StreamStore::stream,
          StreamRows.SCHEMA);

  private final Database database;

  public StreamStore(Database database) {
    this.database = database;
  }

  public Future<Optional<Stream>> find(String id) {
    return database.first("select * from stream where id = $1", Tuple.of(id), StreamStore::stream);
  }

  Future<List<Stream>> list(Page page, Listing listing, Optional<Stream.Status> status) {
    return page.fetch(database, listing.where(STATUS + " = ?", status), StreamStore::stream);
  }

  /** Reads a row of the {@code stream} table. */
  public static Stream stream(Row row) {
    return StreamRows.read(row);
  }
}
