package dev.sluice.database;

import dev.sluice.database.Hosts.Candidate;
import java.lang.reflect.InvocationTargetException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.SSLException;
import org.postgresql.ds.PGSimpleDataSource;

/**
 * Opens a JDBC connection to the first of a URL's hosts that suits it, as {@link Connector} does.
 */
final class JdbcConnector extends PGSimpleDataSource {
  /** Longer than the gateway's, because a start that fails is not tried again. */
  private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(30);

  private static final String UNABLE_TO_CONNECT = "08001";

  /** Limits that are meant for requests would cut a long migration. */
  private static final String LIFT_TIME_LIMITS =
      """
      select set_config(name, '0', false) from pg_settings
      where name in ('statement_timeout', 'transaction_timeout', 'idle_in_transaction_session_timeout')
      """;

  private final transient DatabaseUrl url;
  private final Duration timeout;

  JdbcConnector(DatabaseUrl url) {
    this.url = url;
    this.timeout = url.connectTimeout().orElse(DEFAULT_TIMEOUT);
  }

  @Override
  public Connection getConnection() throws SQLException {
    List<Candidate> candidates = url.hosts().candidates();
    List<String> failures = new ArrayList<>();
    for (Candidate candidate : candidates) {
      try {
        Connection connection = prepare(open(candidate), candidate);
        if (url.hosts().found(candidate.host(), candidates.get(0).host())) {
          return connection;
        }
        connection.close();
        failures.add(candidate.host() + ": " + Hosts.SUPERSEDED);
      } catch (SQLException e) {
        if (e.getCause() instanceof InvocationTargetException creating
            && creating.getCause() instanceof JdbcTlsSockets.UnusableFile file) {
          throw new SQLException(file.getMessage(), UNABLE_TO_CONNECT, e);
        }
        if (candidates.size() == 1) {
          throw e;
        }
        failures.add(candidate.host() + ": " + e.getMessage());
      }
    }
    throw new SQLException(String.join("; ", failures), UNABLE_TO_CONNECT);
  }

  private Connection open(Candidate candidate) throws SQLException {
    PGSimpleDataSource source = url.jdbcSource(candidate.host());
    int seconds = (int) timeout.toSeconds();
    source.setConnectTimeout(seconds);
    source.setLoginTimeout(seconds);
    source.setSocketTimeout(seconds);
    try {
      return source.getConnection();
    } catch (SQLException e) {
      // libpq and Vert.x go on without TLS after a failed handshake. This driver does not.
      if (!"prefer".equals(source.getSslMode()) || !(e.getCause() instanceof SSLException)) {
        throw e;
      }
      source.setSslMode("disable");
      return source.getConnection();
    }
  }

  /** Removes the socket's time limit at the end, since a migration may be silent for hours. */
  private Connection prepare(Connection connection, Candidate candidate) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(url.settingsSql() + LIFT_TIME_LIMITS);
      try (ResultSet role = statement.executeQuery(Hosts.SELECT_ROLE)) {
        role.next();
        if (!candidate.target().accepts(role.getBoolean(1), role.getBoolean(2))) {
          throw new SQLException(candidate.mismatch(), UNABLE_TO_CONNECT);
        }
      }
      connection.setNetworkTimeout(Runnable::run, 0);
      return connection;
    } catch (SQLException e) {
      connection.close();
      throw e;
    }
  }
}
