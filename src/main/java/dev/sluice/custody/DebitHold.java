package dev.sluice.custody;

import dev.sluice.Internal;
import dev.sluice.books.LockOrder;
import dev.sluice.books.Needs;
import dev.sluice.books.Single;
import dev.sluice.books.Work;
import dev.sluice.database.Database;
import io.vertx.sqlclient.Tuple;

/** The hold on all payouts while a debit of custody is unexplained. */
@Internal
public final class DebitHold {
  private static final String SELECT =
      "select exists (select from debit where status = 'unexplained')";

  private static final Single<Boolean> IS_ON =
      Single.readOnly(
          LockOrder.NONE,
          sql ->
              Database.list(sql, SELECT, Tuple.tuple(), row -> row.getBoolean(0))
                  .map(rows -> rows.get(0)));

  private DebitHold() {}

  public static void declare(Needs needs) {
    needs.row(IS_ON);
  }

  public static boolean isOn(Work work) {
    return work.get(IS_ON);
  }
}
