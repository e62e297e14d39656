package dev.sluice.payouts;

import dev.sluice.books.LockOrder;
import dev.sluice.books.Single;
import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.stellar.Address;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The one row of {@code payout_hold}, and what the restore guard reads. */
final class HoldStore {
  private static final String SELECT = "select * from payout_hold";

  /** Needs no lock: a hold is only ever set or cleared whole. */
  static final Single<SigningHold> CURRENT =
      new Single<>(
          LockOrder.NONE,
          sql ->
              Database.list(sql, SELECT, Tuple.tuple(), HoldStore::hold).map(rows -> rows.get(0)),
          (sql, hold) ->
              sql.preparedQuery("update payout_hold set since = $1, evidence = $2")
                  .execute(
                      Tuple.of(
                          hold.since() == null ? null : hold.since().atOffset(ZoneOffset.UTC),
                          hold.evidence())));

  // A restore or a failover gives a new server process, or new tables in the old one.
  private static final String STATE =
      """
      select *, pg_postmaster_start_time() || ' ' || 'payout'::regclass::oid as incarnation from payout_hold
      """;

  private static final String CHANNELS =
      """
      select address, used_sequence, hash, sequence, signed_ledger
      from channel left join payout_attempt on channel = address and state = 'open'
      """;

  private static final String UNSETTLED =
      "select id from payout where status in ('queued', 'submitted') and id > $1 order by id limit $2";

  private final Database database;

  /** The hold, and a value that changes whenever the database may have been replaced. */
  record State(SigningHold hold, String incarnation) {}

  /** A channel's stored state, with the hash of its open attempt if it has one. */
  record StoredChannel(
      Address channel, long lastSequence, @Nullable String openHash, long signedLedger) {}

  HoldStore(Database database) {
    this.database = database;
  }

  Future<State> state() {
    return database
        .list(STATE, Tuple.tuple(), row -> new State(hold(row), row.getString("incarnation")))
        .map(rows -> rows.get(0));
  }

  Future<List<StoredChannel>> channels() {
    return database.list(CHANNELS, Tuple.tuple(), HoldStore::storedChannel);
  }

  Future<List<String>> unsettledAfter(String id, long limit) {
    return database.list(UNSETTLED, Tuple.of(id, limit), row -> row.getString(0));
  }

  private static StoredChannel storedChannel(Row row) {
    Address channel = new Address(row.getString("address"));
    String hash = row.getString("hash");
    return hash == null
        ? new StoredChannel(channel, row.getLong("used_sequence"), null, 0)
        : new StoredChannel(channel, row.getLong("sequence"), hash, row.getLong("signed_ledger"));
  }

  private static SigningHold hold(Row row) {
    return new SigningHold(Cells.timeOrNull(row, "since"), row.getString("evidence"));
  }
}
