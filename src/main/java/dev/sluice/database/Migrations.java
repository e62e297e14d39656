package dev.sluice.database;

import dev.sluice.config.StartupException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;

/** Brings the schema up to this release. Blocks, so it runs before the event loops have work. */
public final class Migrations {
  private static final int RETRY_FOREVER = -1;

  /**
   * The schema on the search path that has Sluice's tables, or else the first. New tables in an
   * earlier schema would hide the ones that hold the money.
   */
  private static final String SELECT_SCHEMA =
      """
      select coalesce((select nspname from pg_class join pg_namespace schema on schema.oid = relnamespace
                       where pg_class.oid = to_regclass('payout_attempt')), current_schema())
      """;

  private Migrations() {}

  /**
   * Returns how many migrations it applied. Replicas may call it at once: each waits for Flyway's
   * lock for as long as another holds it.
   */
  public static int apply(DatabaseUrl url) {
    if (!ServerCheck.run(url)) {
      throw ServerCheck.startupError(url, "is read-only; name the primary");
    }
    try {
      int applied = flyway(url).migrate().migrationsExecuted;
      requireSupported(url);
      return applied;
    } catch (FlywayException e) {
      String reason = String.valueOf(e.getMessage()).replaceAll("\\s+", " ");
      throw new StartupException("SLUICE_DATABASE_URL: cannot migrate " + url + ": " + reason, e);
    }
  }

  /** For a command that only reads, and must not change the schema under a running gateway. */
  public static void requireCurrent(DatabaseUrl url) {
    ServerCheck.run(url);
    if (flyway(url).info().pending().length > 0) {
      throw new StartupException(
          "SLUICE_DATABASE_URL: " + url + " lacks this release's schema; run migrate first");
    }
    requireSupported(url);
  }

  /**
   * The wait for the lock has no limit, because a migration's time grows with the data. The lock is
   * released when its holder's connection ends.
   */
  static Flyway flyway(DatabaseUrl url) {
    return Flyway.configure()
        .dataSource(url.jdbc())
        .defaultSchema(schema(url))
        .lockRetryCount(RETRY_FOREVER)
        .load();
  }

  private static String schema(DatabaseUrl url) {
    try (Connection connection = url.jdbc().getConnection();
        Statement statement = connection.createStatement();
        ResultSet schema = statement.executeQuery(SELECT_SCHEMA)) {
      schema.next();
      return schema.getString(1);
    } catch (SQLException e) {
      throw ServerCheck.unreachable(url, e);
    }
  }

  /** Flyway accepts a schema that is newer than this release, so the fence decides. */
  private static void requireSupported(DatabaseUrl url) {
    try (Connection connection = url.jdbc().getConnection();
        Statement statement = connection.createStatement();
        ResultSet fence = statement.executeQuery(ReplicaFence.SELECT_OLDEST)) {
      fence.next();
      Optional<String> problem = ReplicaFence.problem(fence.getInt(1));
      if (problem.isPresent()) {
        throw ServerCheck.startupError(url, problem.get());
      }
    } catch (SQLException e) {
      throw ServerCheck.unreachable(url, e);
    }
  }
}
