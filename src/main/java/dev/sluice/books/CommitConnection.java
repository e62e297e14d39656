package dev.sluice.books;

import dev.sluice.bus.Bus;
import dev.sluice.bus.Timeouts;
import dev.sluice.database.Database;
import dev.sluice.database.DatabaseUnavailable;
import dev.sluice.database.DedicatedConnection;
import dev.sluice.database.Signal;
import dev.sluice.database.SignalVerticle;
import io.vertx.core.Future;
import io.vertx.pgclient.PgConnection;
import io.vertx.pgclient.PgException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Commits one batch at a time, with retries, on a dedicated connection that slow reads cannot
 * occupy.
 */
final class CommitConnection {
  private static final Logger LOG = LoggerFactory.getLogger(CommitConnection.class);
  private static final int MAX_TRIES = 4;
  private static final Duration BATCH_TIMEOUT = Duration.ofSeconds(30);
  private static final String UNIQUE_VIOLATION = "23505";

  private final Bus bus;
  private final DebitControl debits;
  private final SignalVerticle replicas;
  private final DedicatedConnection connection;

  CommitConnection(Database database, Bus bus, SignalVerticle replicas, DebitControl debits) {
    this.debits = debits;
    this.connection = new DedicatedConnection(database);
    this.bus = bus;
    this.replicas = replicas;
  }

  /** Completes the future of every command that is not deferred, with its result or a failure. */
  Future<Void> commit(Lane lane, List<PendingCommand<?>> commands) {
    return commit(lane, commands, MAX_TRIES);
  }

  void close() {
    connection.close();
  }

  private Future<Void> commit(Lane lane, List<PendingCommand<?>> commands, int triesLeft) {
    return connection
        .get()
        .compose(
            sql -> run(sql, lane, commands, triesLeft),
            unreachable -> fail(commands, new DatabaseUnavailable(unreachable)));
  }

  private Future<Void> run(
      PgConnection sql, Lane lane, List<PendingCommand<?>> commands, int triesLeft) {
    GroupCommit batch =
        new GroupCommit(
            sql, replicas, debits, lane, commands, /* pessimistic= */ triesLeft < MAX_TRIES);
    return Timeouts.within(BATCH_TIMEOUT, Future.succeededFuture(batch).compose(GroupCommit::run))
        .compose(
            signals -> acknowledge(commands, signals),
            failure -> {
              boolean undone = batch.abandon();
              return rollBack(sql, failure)
                  .compose(
                      ended ->
                          undone
                              ? recover(lane, commands, triesLeft - 1, failure)
                              : fail(commands, new DatabaseUnavailable(failure)));
            });
  }

  /**
   * Rolls back after a write conflict. After any other failure it closes the connection, which also
   * rolls back, and leaves a primary that has become read-only.
   */
  private Future<Void> rollBack(PgConnection sql, Throwable failure) {
    Future<?> rolledBack =
        isWriteConflict(failure)
            ? sql.query("rollback").execute().timeout(BATCH_TIMEOUT)
            : Future.failedFuture(failure);
    return rolledBack.<Void>mapEmpty().onFailure(unusable -> close()).otherwiseEmpty();
  }

  private Future<Void> recover(
      Lane lane, List<PendingCommand<?>> commands, int triesLeft, Throwable failure) {
    boolean isTransient = DatabaseUnavailable.isPassing(failure);
    if ((isTransient || isWriteConflict(failure)) && triesLeft > 0) {
      return commit(lane, commands, triesLeft);
    }
    if (isTransient) {
      LOG.warn("The database refused a batch {} times: {}", MAX_TRIES, failure.toString());
      return fail(commands, new DatabaseUnavailable(failure));
    }
    if (commands.size() == 1) {
      return fail(commands, failure);
    }
    // Some command's rows cannot be written. Bisecting isolates it and lets the others commit.
    int half = commands.size() / 2;
    return commit(lane, commands.subList(0, half))
        .compose(first -> commit(lane, commands.subList(half, commands.size())));
  }

  private static boolean isWriteConflict(Throwable failure) {
    return failure instanceof BalanceStore.BalanceConflict
        || (failure instanceof PgException rejected
            && UNIQUE_VIOLATION.equals(rejected.getSqlState()));
  }

  private Future<Void> acknowledge(List<PendingCommand<?>> commands, Set<Signal> signals) {
    signals.forEach(signal -> signal.raiseLocally(bus));
    PendingCommand.acknowledge(commands);
    return Future.succeededFuture();
  }

  private static Future<Void> fail(List<PendingCommand<?>> commands, Throwable failure) {
    commands.forEach(pending -> pending.fail(failure));
    return Future.succeededFuture();
  }
}
