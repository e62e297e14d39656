package dev.sluice.reports;

import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import io.vertx.core.Future;
import io.vertx.sqlclient.Tuple;
import java.time.Instant;
import java.util.Optional;

/**
 * The checkpoints, each of which sums the balances at one time. Replicas may make and sum them at
 * once, since the result depends only on postings that can no longer change.
 */
final class CheckpointStore {
  private static final int EVENTS_BETWEEN = 2000;

  private static final String LAST_POSITION =
      "(select position from checkpoint order by closed_at desc limit 1)";

  private static final String IS_DUE =
      "select from event_head where position >= %s + %d".formatted(LAST_POSITION, EVENTS_BETWEEN);

  private static final String ADD =
      """
      insert into checkpoint (closed_at, last_entry, position)
      select last_at, last_entry, position from (select * from closing order by first_at desc limit 1) newest
      where position >= %s + %d
      on conflict do nothing
      """
          .formatted(LAST_POSITION, EVENTS_BETWEEN);

  // A transfer moves money between accounts, and so changes no total.
  private static final String TOTALS =
      """
      with base as (select closed_at, totals from checkpoint
                    where closed_at <= $1 and totals is not null order by closed_at desc limit 1)
      select asset, prefix, sum(stroops)::text as stroops
      from (select asset, prefix, stroops
            from base, jsonb_to_recordset(totals) as total (asset text, prefix text, stroops numeric)
            union all
            select asset, %s, stroops from base, other_postings_between(closed_at, $1)
            union all
            select asset, 'acct', 0 from asset where listed_at < $1) parts
      group by asset, prefix
      """
          .formatted(HolderKinds.PREFIX);

  private static final String SUM =
      """
      update checkpoint set totals = (select coalesce(jsonb_agg(total), '[]') from (%s) total)
      where closed_at = $1 and totals is null
      """
          .formatted(TOTALS);

  private final Database database;

  CheckpointStore(Database database) {
    this.database = database;
  }

  Future<Boolean> isDue() {
    return database.execute(IS_DUE, Tuple.tuple()).map(rows -> rows.size() > 0);
  }

  /** Makes the newest closing a checkpoint, unless another replica has just made one. */
  Future<?> add() {
    return database
        .execute(ADD, Tuple.tuple())
        .compose(added -> database.execute("select from summarize_postings()", Tuple.tuple()));
  }

  /** Sums the oldest checkpoint that has no totals, and returns its time. */
  Future<Optional<Instant>> sumNext() {
    return database
        .first(
            "select closed_at from checkpoint where totals is null order by closed_at limit 1",
            Tuple.tuple(),
            row -> Cells.time(row, "closed_at"))
        .compose(
            next ->
                next.isEmpty()
                    ? Future.succeededFuture(next)
                    : database.execute(SUM, Tuple.of(Period.utc(next.get()))).map(next));
  }

  /** The balances at a time up to which the books are closed. */
  Future<TrialBalance> balanceAt(Instant time) {
    return database
        .list(
            TOTALS,
            Tuple.of(Period.utc(time)),
            row ->
                new TrialBalance.Line(
                    row.getString("asset"),
                    HolderKinds.of(row.getString("prefix")),
                    Cells.total(row, "stroops")))
        .map(TrialBalance::of);
  }
}
