package dev.sluice.database;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.postgresql.PGConnection;

/**
 * The embedded server's password, in a file that only its owner can read. Each step can be
 * repeated, so a start that is killed leaves a folder that the next start opens. Blocks.
 */
record EmbeddedPassword(Path folder) {
  private static final int CHARACTERS = 40;
  private static final int MAX_CHECKS = 500;
  private static final Duration CHECK_EVERY = Duration.ofMillis(10);
  private static final String RULE =
      "host all all 127.0.0.1/32 %s\nhost replication all 127.0.0.1/32 %<s\n";
  private static final String LOCKED = RULE.formatted("scram-sha-256");

  Optional<String> read() throws IOException {
    return Files.exists(file()) ? Optional.of(Files.readString(file()).strip()) : Optional.empty();
  }

  /**
   * Call it before the server starts. If the file was lost, that start lets a new password be set.
   */
  void createIfAbsent() throws IOException {
    if (!Files.exists(file())) {
      if (Files.exists(rules())) {
        overwriteRules(RULE.formatted("trust"));
      }
      Path temporary = Files.createTempFile(folder, "postgres.password", ".new");
      Files.writeString(
          temporary,
          Ids.random(CHARACTERS) + "\n",
          StandardOpenOption.WRITE,
          StandardOpenOption.SYNC);
      Files.move(temporary, file(), StandardCopyOption.ATOMIC_MOVE);
    }
  }

  /**
   * Makes a server that trusts everyone ask for the password, and ends the sessions that it let in.
   */
  void enforce(DatabaseUrl url, DatabaseUrl withoutPassword) throws IOException {
    if (!admits(withoutPassword)) {
      return;
    }
    try (Connection connection = url.jdbc().getConnection();
        Statement statement = connection.createStatement()) {
      connection
          .unwrap(PGConnection.class)
          .alterUserPassword("postgres", read().orElseThrow().toCharArray(), "scram-sha-256");
      overwriteRules(LOCKED);
      statement.execute("select pg_reload_conf()");
      for (int checks = 0; admits(withoutPassword); checks++) {
        if (checks == MAX_CHECKS) {
          throw new IOException("it still admits users without the password");
        }
        LockSupport.parkNanos(CHECK_EVERY.toNanos());
      }
      statement.execute(
          "select pg_terminate_backend(pid) from pg_stat_activity where backend_type = 'client backend' and pid <> pg_backend_pid()");
    } catch (SQLException e) {
      throw new IOException("its password could not be set: " + e.getMessage(), e);
    }
  }

  private static boolean admits(DatabaseUrl url) {
    try (Connection connection = url.jdbc().getConnection()) {
      return !connection.isClosed();
    } catch (SQLException refused) {
      return false;
    }
  }

  private void overwriteRules(String rules) throws IOException {
    Path temporary = rules().resolveSibling("pg_hba.conf.new");
    Files.copy(
        rules(),
        temporary,
        StandardCopyOption.REPLACE_EXISTING,
        StandardCopyOption.COPY_ATTRIBUTES);
    Files.writeString(
        temporary, rules, StandardOpenOption.TRUNCATE_EXISTING, StandardOpenOption.SYNC);
    Files.move(temporary, rules(), StandardCopyOption.ATOMIC_MOVE);
  }

  private Path file() {
    return folder.resolve("postgres.password");
  }

  private Path rules() {
    return folder.resolve("postgres").resolve("pg_hba.conf");
  }
}
