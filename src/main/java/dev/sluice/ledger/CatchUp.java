package dev.sluice.ledger;

import dev.sluice.Internal;
import dev.sluice.books.LockOrder;
import dev.sluice.books.Needs;
import dev.sluice.books.Single;
import dev.sluice.books.Work;
import dev.sluice.database.Database;
import io.vertx.sqlclient.Tuple;

/** Tells a recurring job whether the gateway is still reading ledgers that it missed. */
@Internal
public final class CatchUp {
  /** A busy gateway can trail its node by this much, and its jobs must still run. */
  private static final long USUAL_LAG_LEDGERS = 10;

  private static final Single<Long> NODE_LEDGER =
      Single.readOnly(
          LockOrder.AFTER_LOCKS,
          sql ->
              Database.list(
                      sql, "select node_sequence from ledger", Tuple.tuple(), row -> row.getLong(0))
                  .map(rows -> rows.get(0)));

  private CatchUp() {}

  public static void declare(Needs needs) {
    needs.row(NODE_LEDGER);
  }

  public static boolean isUnderWay(Work work) {
    return work.get(NODE_LEDGER) - work.ledger().sequence() > USUAL_LAG_LEDGERS;
  }
}
