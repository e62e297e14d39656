package dev.sluice.books;

import dev.sluice.Internal;
import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.http.Refusal;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.time.Duration;
import java.time.Instant;

/**
 * The gateway's clock: the last Stellar ledger that it has applied.
 *
 * @param sequence deposits up to this ledger are applied
 * @param stale true if no replica has recently caught up with a healthy node
 */
public record LedgerTime(long sequence, Instant closedAt, boolean stale) {
  /** Staleness is measured by the database's clock, which every replica shares. */
  public static final String SELECT =
      "select sequence, closed_at, fresh_until <= clock_timestamp() as stale from ledger";

  /** While the clock is stale, a deadline this near may have passed unseen. */
  private static final Duration STALE_MARGIN = Duration.ofDays(1);

  /** Read after the locks, so it is never behind a ledger that a locked row mentions. */
  static final Single<LedgerTime> CURRENT =
      Single.readOnly(
          LockOrder.AFTER_LOCKS,
          sql ->
              Database.list(sql, SELECT, Tuple.tuple(), LedgerTime::of).map(rows -> rows.get(0)));

  public static LedgerTime of(Row row) {
    return new LedgerTime(
        row.getLong("sequence"), Cells.time(row, "closed_at"), row.getBoolean("stale"));
  }

  /** The committed clock. Read it after the rows that it will be applied to. */
  public static Future<LedgerTime> read(Database database) {
    return database.list(SELECT, Tuple.tuple(), LedgerTime::of).map(rows -> rows.get(0));
  }

  /**
   * Rejects an action whose split of money between parties would be wrong if this clock were
   * behind.
   */
  public void requireFresh() {
    if (stale) {
      throw Refusal.unavailable(
          "ledger_stale",
          "the gateway has lost sight of the network since ledger "
              + sequence
              + "; try again later");
    }
  }

  /**
   * Rejects an action that depends on a deadline still being ahead, if this clock has stopped and
   * the deadline may have passed meanwhile. A distant deadline is no reason to reject, so an outage
   * of the node does not stop everyone whose approval runs until next year.
   */
  @Internal
  public void requireFreshNear(Instant deadline, Instant wallClock) {
    Instant latest = wallClock.isAfter(closedAt) ? wallClock : closedAt;
    if (deadline.isBefore(latest.plus(STALE_MARGIN))) {
      requireFresh();
    }
  }
}
