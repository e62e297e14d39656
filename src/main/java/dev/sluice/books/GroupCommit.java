package dev.sluice.books;

import dev.sluice.database.Signal;
import dev.sluice.database.SignalVerticle;
import dev.sluice.events.EventStore;
import io.vertx.core.Future;
import io.vertx.sqlclient.SqlClient;
import java.util.List;
import java.util.Set;

/**
 * One attempt to commit several commands in one transaction: lock, decide, write, commit.
 *
 * <p>Batches contend for balances, so those are locked last and briefly. The first attempt is
 * optimistic: it reads balances without a lock, and checks them as it updates them. A retry is
 * pessimistic: it takes the lock before it reads them, and so cannot conflict.
 *
 * <p>A command that does not fit its {@link Lane} is deferred: it leaves no trace in this commit,
 * and waits for another.
 */
final class GroupCommit {
  /** A command that follows links from row to row needs a step for each; none needs this many. */
  private static final int MAX_LOAD_STEPS = 32;

  // The timeouts release the locks of a frozen replica. Every statement here finds rows by key, so
  // a plan that was cached while a table was small must not be a sequential scan.
  private static final String BEGIN =
      """
      begin;
      select set_config('idle_in_transaction_session_timeout', '5s', true),
             set_config('lock_timeout', '10s', true),
             set_config('plan_cache_mode', 'force_generic_plan', true),
             set_config('enable_seqscan', 'off', true),
             set_config('jit', 'off', true)
      """;

  private final SqlClient sql;
  private final SignalVerticle replicas;
  private final Lane lane;
  private final List<PendingCommand<?>> commands;
  private final boolean pessimistic;
  private final Rows rows;
  private boolean commitSent;
  private boolean abandoned;

  GroupCommit(
      SqlClient sql,
      SignalVerticle replicas,
      DebitControl debits,
      Lane lane,
      List<PendingCommand<?>> commands,
      boolean pessimistic) {
    this.pessimistic = pessimistic;
    this.sql = sql;
    this.rows = new Rows(debits);
    this.replicas = replicas;
    this.lane = lane;
    this.commands = commands;
  }

  /** Succeeds, with the signals to publish, once the commit is durable. */
  Future<Set<Signal>> run() {
    commands.forEach(PendingCommand::reset);
    // Reading the ledger view is also what stops a replica that is too old for the schema (V14).
    rows.of(LedgerTime.CURRENT).want(Single.KEY);
    return Future.all(sql.query(BEGIN).execute(), load(MAX_LOAD_STEPS))
        .map(loaded -> decide())
        .compose(work -> write(work).compose(written -> commit()).map(done -> work.signals()));
  }

  /** Cancels this attempt. Returns whether it is certain that nothing was committed. */
  boolean abandon() {
    abandoned = true;
    return !commitSent;
  }

  private Future<Void> load(int stepsLeft) {
    if (stepsLeft == 0 || abandoned) {
      return Future.failedFuture(new IllegalStateException("the batch's rows did not all load"));
    }
    Needs needs = new Needs(rows);
    for (PendingCommand<?> pending : commands) {
      if (pending.isUndecided()) {
        pending.declare(needs);
        Weight total = new Weight(rows.requested(), 0, 0);
        if (pending.isUndecided()
            && (isTooHeavy(pending) || (needs.newRows() > 0 && overfills(pending, total)))) {
          needs.withdraw();
          pending.defer();
        }
      }
    }
    return rows.loadNext(
            sql, () -> pessimistic ? EventStore.lockHead(sql) : Future.succeededFuture())
        .compose(loaded -> rows.isComplete() ? Future.succeededFuture() : load(stepsLeft - 1));
  }

  private Work decide() {
    if (abandoned) {
      throw new IllegalStateException("the batch was abandoned");
    }
    Work work = new Work(rows);
    Weight spent = Weight.NONE;
    for (PendingCommand<?> pending : commands) {
      if (!pending.isUndecided()) {
        continue;
      }
      if (overfills(pending, spent.plus(pending.weightToApply()))) {
        pending.defer();
        continue;
      }
      pending.apply(work);
      spent = spent.plus(pending.weightToApply());
      if (isTooHeavy(pending)) {
        work.undoLastCommand();
        pending.defer();
      }
    }
    return work;
  }

  /** A command that is alone keeps nobody in its batch waiting, and need not start over. */
  private boolean isTooHeavy(PendingCommand<?> pending) {
    return commands.size() > 1 && !lane.admits(pending.weight());
  }

  /** The first command always has room, so every commit makes progress. */
  private boolean overfills(PendingCommand<?> pending, Weight total) {
    return !lane.holds(total) && !pending.equals(commands.get(0));
  }

  /**
   * Pipelines the writes. Those that lock the event log's head go last, since that lock blocks
   * every other batch.
   */
  private Future<?> write(Work work) {
    Set<String> unnamed = work.unnamedAccounts();
    if (!unnamed.isEmpty()) {
      work.raise(TouchedAccounts.STORED);
    }
    List<Future<?>> writes = rows.save(sql);
    if (!work.signals().isEmpty()) {
      writes.add(replicas.notifyOthers(sql, work.signals()));
    }
    if (!work.postings().isEmpty()) {
      writes.add(OwedChanges.append(sql, work.postings()));
      writes.add(EventStore.lockHead(sql));
      writes.add(BalanceStore.change(sql, work.balanceChanges()));
      writes.add(PostingStore.append(sql, work.postings(), work.postedLedgerClose()));
    }
    if (!unnamed.isEmpty()) {
      writes.add(TouchedAccounts.store(sql, unnamed));
    }
    if (!work.events().isEmpty()) {
      writes.add(EventStore.append(sql, work.events()));
    }
    return Future.all(writes);
  }

  /**
   * Waits for the writes first: if it were pipelined, a write that failed before it was sent would
   * go unnoticed.
   */
  private Future<?> commit() {
    if (abandoned) {
      return Future.failedFuture(new IllegalStateException("the batch was abandoned"));
    }
    commitSent = true;
    return sql.query("commit").execute();
  }
}
