package dev.sluice.database;

import dev.sluice.config.StartupException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Set;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Checks the server's configuration at start-up, so that a mistake does not surface later as a rare
 * failure. Blocks.
 */
final class ServerCheck {
  private static final Logger LOG = LoggerFactory.getLogger(ServerCheck.class);
  private static final int NOTIFICATION_TIMEOUT_MILLIS = 5000;
  private static final String SETTINGS =
      """
      select current_setting('server_encoding') as encoding,
             current_setting('fsync') = 'off' or current_setting('synchronous_commit') = 'off' as lossy,
             current_setting('transaction_read_only') = 'on' as read_only,
             current_schema() is null as no_schema
      """;

  private ServerCheck() {}

  /** Returns whether the server takes writes. */
  static boolean run(DatabaseUrl url) {
    try (Connection connection = url.jdbc().getConnection();
        Statement statement = connection.createStatement();
        ResultSet server = statement.executeQuery(SETTINGS)) {
      server.next();
      if (!Set.of("UTF8", "SQL_ASCII").contains(server.getString("encoding"))) {
        throw startupError(url, "must have the UTF8 encoding");
      }
      if (server.getBoolean("no_schema")) {
        throw startupError(
            url, "has no schema of its search_path that this user may use; create one");
      }
      if (server.getBoolean("lossy")) {
        LOG.warn("{} has fsync or synchronous_commit off: a crash can lose acknowledged work", url);
      }
      boolean writable = !server.getBoolean("read_only");
      if (writable && !receivesNotificationsWhileIdle(url, connection)) {
        throw startupError(
            url,
            "does not keep a session for each connection, as with PgBouncer in transaction mode."
                + " Sluice needs one for LISTEN, prepared statements and the migration lock:"
                + " set pool_mode = session, or connect to PostgreSQL itself");
      }
      return writable;
    } catch (SQLException e) {
      throw unreachable(url, e);
    }
  }

  static StartupException unreachable(DatabaseUrl url, SQLException e) {
    String reason = String.valueOf(e.getMessage()).replaceAll("\\s+", " ");
    return new StartupException("SLUICE_DATABASE_URL: cannot reach " + url + ": " + reason, e);
  }

  static StartupException startupError(DatabaseUrl url, String problem) {
    return new StartupException("SLUICE_DATABASE_URL: " + url + " " + problem);
  }

  /**
   * Whether an idle connection receives a notification. A pooler in transaction mode gives an idle
   * client no server connection, so it always fails this test. Comparing process ids would miss a
   * pooler that happens to assign the same server connection again.
   */
  private static boolean receivesNotificationsWhileIdle(DatabaseUrl url, Connection listener)
      throws SQLException {
    String channel = "sluice_check_" + Ids.random(8);
    try (Statement listen = listener.createStatement();
        Connection notifier = url.jdbc().getConnection();
        Statement notify = notifier.createStatement()) {
      listen.execute("listen " + channel);
      notify.execute("notify " + channel);
      PGNotification[] received =
          listener.unwrap(PGConnection.class).getNotifications(NOTIFICATION_TIMEOUT_MILLIS);
      return received != null && received.length > 0;
    }
  }
}
