package dev.sluice.database;

import dev.sluice.Internal;
import dev.sluice.bus.Rounds;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import io.vertx.sqlclient.SqlClient;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Checks every second that the database is reachable and writable, and that its schema still allows
 * this release. A demoted primary keeps serving stale reads without any error, so this check is
 * what ends the connections to it.
 */
public final class PrimaryVerticle extends VerticleBase {
  private static final Logger LOG = LoggerFactory.getLogger(PrimaryVerticle.class);
  private static final long CHECK_EVERY_MILLIS = 1000;
  private static final long CHECK_TIMEOUT_SECONDS = 5;
  private static final String CHECK =
      "select current_setting('transaction_read_only'), ("
          + ReplicaFence.SELECT_OLDEST
          + "), "
          + OpenConnections.SERVER_ID;

  private final Database database;
  private final Rounds checks = new Rounds("Checking the database", this::check);

  /** Outside the pool, so that a pool that is busy with reads is not mistaken for an outage. */
  private final DedicatedConnection connection;

  private volatile boolean writable = true;
  private volatile Optional<String> schemaProblem = Optional.empty();

  /** The server that takes writes, and the oldest schema version that may make them. */
  private record Primary(String serverId, int oldestVersion) {}

  public PrimaryVerticle(Database database) {
    this.database = database;
    this.connection = new DedicatedConnection(database);
  }

  /** As of the last check. */
  public boolean isWritable() {
    return writable && schemaProblem.isEmpty();
  }

  /** Why this release may not use the database, as of the last check. Empty if it may. */
  @Internal
  public Optional<String> schemaProblem() {
    return schemaProblem;
  }

  @Override
  public Future<?> start() {
    return check().onSuccess(checked -> checks.startEvery(vertx, CHECK_EVERY_MILLIS));
  }

  @Override
  public Future<?> stop() {
    checks.stop();
    connection.close();
    return Future.succeededFuture();
  }

  private Future<?> check() {
    return connection
        .get()
        .compose(PrimaryVerticle::requireWritable)
        .onSuccess(primary -> database.keepOnly(primary.serverId()))
        .onSuccess(primary -> checkSchema(primary.oldestVersion()))
        .onSuccess(checked -> markAvailable())
        .onFailure(this::markUnavailable)
        .otherwiseEmpty();
  }

  private static Future<Primary> requireWritable(SqlClient sql) {
    return sql.query(CHECK)
        .execute()
        .timeout(CHECK_TIMEOUT_SECONDS, TimeUnit.SECONDS)
        .map(rows -> rows.iterator().next())
        .compose(
            row ->
                row.getString(0).equals("off")
                    ? Future.succeededFuture(new Primary(row.getString(2), row.getInteger(1)))
                    : Future.failedFuture("the server is read-only"));
  }

  /** Only reports: the database itself rejects the work of a release that is too old. */
  private void checkSchema(int oldestVersion) {
    Optional<String> problem =
        ReplicaFence.problem(oldestVersion).map(reason -> "the database " + reason);
    if (problem.isPresent() && !problem.equals(schemaProblem)) {
      LOG.error("This replica cannot commit or sign: {}", problem.get());
    }
    schemaProblem = problem;
  }

  /**
   * Also replaces the pool, since connections opened during the outage may be to the old primary.
   */
  private void markAvailable() {
    if (!writable) {
      database.renewPool();
      writable = true;
      LOG.info("The database takes writes again");
    }
  }

  private void markUnavailable(Throwable failure) {
    connection.close();
    if (writable) {
      writable = false;
      database.renewPool();
      LOG.warn("The database is unavailable: {}", failure.toString());
    }
  }
}
