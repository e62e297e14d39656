package dev.sluice.books;

import dev.sluice.bus.Bus;
import dev.sluice.database.Database;
import dev.sluice.database.DatabaseUnavailable;
import dev.sluice.database.Signal;
import dev.sluice.database.SignalVerticle;
import io.vertx.core.Future;
import io.vertx.pgclient.PgConnection;
import io.vertx.pgclient.PgException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A connection of the books' own, and the batch that is on it. Slow reads cannot starve it. */
final class CommitConnection {
  private static final Logger LOG = LoggerFactory.getLogger(CommitConnection.class);
  private static final int MAX_TRIES = 4;
  private static final Duration BATCH_TIMEOUT = Duration.ofSeconds(30);
  private static final String UNIQUE_VIOLATION = "23505";

  private final Database database;
  private final Bus bus;
  private final SignalVerticle replicas;
  private @Nullable PgConnection connection;

  CommitConnection(Database database, Bus bus, SignalVerticle replicas) {
    this.database = database;
    this.bus = bus;
    this.replicas = replicas;
  }

  /** Answers every submission, one way or the other. */
  Future<Void> commit(List<PendingCommand<?>> submissions) {
    return commit(submissions, MAX_TRIES);
  }

  void hangUp() {
    if (connection != null) {
      connection.close();
      connection = null;
    }
  }

  private Future<Void> commit(List<PendingCommand<?>> submissions, int triesLeft) {
    return connected()
        .compose(
            sql -> run(sql, submissions, triesLeft),
            unreachable -> fail(submissions, new DatabaseUnavailable(unreachable)));
  }

  private Future<Void> run(PgConnection sql, List<PendingCommand<?>> submissions, int triesLeft) {
    GroupCommit batch =
        new GroupCommit(sql, replicas, submissions, /* careful= */ triesLeft < MAX_TRIES);
    return Future.succeededFuture(batch)
        .compose(GroupCommit::run)
        .timeout(BATCH_TIMEOUT)
        .compose(
            signals -> acknowledge(submissions, signals),
            failure -> {
              boolean undone = batch.abandon();
              return rollBack(sql, failure)
                  .compose(
                      ended ->
                          undone
                              ? recover(submissions, triesLeft - 1, failure)
                              : fail(submissions, new DatabaseUnavailable(failure)));
            });
  }

  /** Closing rolls back too, and sheds a connection to a primary that has turned read-only. */
  private Future<Void> rollBack(PgConnection sql, Throwable failure) {
    Future<?> rolledBack =
        isLostRace(failure)
            ? sql.query("rollback").execute().timeout(BATCH_TIMEOUT)
            : Future.failedFuture(failure);
    return rolledBack.<Void>mapEmpty().onFailure(unusable -> hangUp()).otherwiseEmpty();
  }

  private Future<Void> recover(
      List<PendingCommand<?>> submissions, int triesLeft, Throwable failure) {
    boolean passing = DatabaseUnavailable.isPassing(failure);
    if ((passing || isLostRace(failure)) && triesLeft > 0) {
      return commit(submissions, triesLeft);
    }
    if (passing) {
      LOG.warn("The database refused a batch {} times: {}", MAX_TRIES, failure.toString());
      return fail(submissions, new DatabaseUnavailable(failure));
    }
    if (submissions.size() == 1) {
      return fail(submissions, failure);
    }
    // Some command's rows cannot be written. Halving finds it and lets the others through.
    int half = submissions.size() / 2;
    return commit(submissions.subList(0, half))
        .compose(first -> commit(submissions.subList(half, submissions.size())));
  }

  private static boolean isLostRace(Throwable failure) {
    return failure instanceof BalanceStore.Overtaken
        || (failure instanceof PgException refused
            && UNIQUE_VIOLATION.equals(refused.getSqlState()));
  }

  private Future<Void> acknowledge(List<PendingCommand<?>> submissions, Set<Signal> signals) {
    signals.forEach(signal -> signal.raiseLocally(bus));
    PendingCommand.acknowledge(submissions);
    return Future.succeededFuture();
  }

  private static Future<Void> fail(List<PendingCommand<?>> submissions, Throwable failure) {
    submissions.forEach(submission -> submission.fail(failure));
    return Future.succeededFuture();
  }

  private Future<PgConnection> connected() {
    return connection != null
        ? Future.succeededFuture(connection)
        : database.connect().onSuccess(opened -> connection = opened);
  }
}
