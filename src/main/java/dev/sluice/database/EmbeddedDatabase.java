package dev.sluice.database;

import dev.sluice.Internal;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.IntSupplier;

/** A durable PostgreSQL server on loopback whose files live in a folder. Blocks. */
public final class EmbeddedDatabase implements AutoCloseable {
  static final Duration TIMEOUT = Duration.ofMinutes(2);

  private static final int MAX_PORTS = 5;
  private static final int PID_LINE = 0;
  private static final int PORT_LINE = 3;

  private final EmbeddedPostgres server;

  private final Optional<String> password;

  private EmbeddedDatabase(EmbeddedPostgres server, Optional<String> password) {
    this.password = password;
    this.server = server;
  }

  /** As {@link #start}, but the server first gets a password if it has none. */
  @Internal
  public static EmbeddedDatabase startWithPassword(Path folder) throws IOException {
    EmbeddedPassword password = new EmbeddedPassword(folder);
    password.createIfAbsent();
    EmbeddedDatabase database = start(folder);
    try {
      password.enforce(database.url(), urlOf(database.server.getPort(), Optional.empty()));
      return database;
    } catch (IOException e) {
      database.close();
      throw e;
    }
  }

  /**
   * Starts the server, which trusts every local user unless the folder has a password. The caller
   * must be the only live user of {@code folder}.
   */
  public static EmbeddedDatabase start(Path folder) throws IOException {
    return start(folder, EmbeddedLaunch::freePort);
  }

  /** Takes another of {@code ports} if something binds the first before the server does. */
  static EmbeddedDatabase start(Path folder, IntSupplier ports) throws IOException {
    Path cluster = cluster(folder);
    stopOrphan(cluster);
    // A cluster whose creation was interrupted holds no data and will never start.
    Path creating = folder.resolve("postgres.creating");
    if (Files.exists(creating) || !Files.exists(cluster)) {
      Files.writeString(creating, "");
      org.apache.commons.io.FileUtils.deleteDirectory(cluster.toFile());
    }
    Optional<String> password = new EmbeddedPassword(folder).read();
    for (int tries = 0; tries < MAX_PORTS; tries++) {
      Optional<EmbeddedPostgres> server =
          new EmbeddedLaunch(cluster, folder.resolve("postgres.log"), ports.getAsInt(), password)
              .run();
      if (server.isPresent()) {
        Files.deleteIfExists(creating);
        return new EmbeddedDatabase(server.get(), password);
      }
    }
    throw new IOException("it could not listen on any of " + MAX_PORTS + " ports");
  }

  /** The server that another process runs in {@code folder}, if there is one. */
  public static Optional<DatabaseUrl> running(Path folder) throws IOException {
    Optional<String> password = new EmbeddedPassword(folder).read();
    return pidFileLine(cluster(folder), PORT_LINE).map(port -> urlOf(port, password));
  }

  public static boolean exists(Path folder) {
    return Files.exists(cluster(folder));
  }

  public DatabaseUrl url() {
    return urlOf(server.getPort(), password);
  }

  @Override
  public void close() throws IOException {
    server.close();
  }

  private static Path cluster(Path folder) {
    return folder.toAbsolutePath().normalize().resolve("postgres");
  }

  private static DatabaseUrl urlOf(long port, Optional<String> password) {
    return DatabaseUrl.parse(
        "postgresql://postgres"
            + password.map(text -> ":" + text).orElse("")
            + "@127.0.0.1:"
            + port
            + "/postgres?sslmode=disable");
  }

  /**
   * Stops the server of a gateway that was killed, which would prevent a new server from starting.
   */
  private static void stopOrphan(Path cluster) throws IOException {
    Optional<ProcessHandle> orphan =
        pidFileLine(cluster, PID_LINE)
            .flatMap(ProcessHandle::of)
            .filter(process -> serves(process, cluster));
    if (orphan.isEmpty()) {
      return;
    }
    orphan.get().destroy();
    // The server removes its pid file last. Its process may linger, unreaped, in a container.
    Instant deadline = Instant.now().plus(TIMEOUT);
    while (Files.exists(cluster.resolve("postmaster.pid")) && orphan.get().isAlive()) {
      if (Instant.now().isAfter(deadline)) {
        throw new IOException("PostgreSQL (process " + orphan.get().pid() + ") does not stop");
      }
      java.util.concurrent.locks.LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
    }
  }

  /** After a reboot the recorded process id may belong to anything. */
  private static boolean serves(ProcessHandle process, Path cluster) {
    return process.info().command().orElse("").contains("postgres")
        && process.info().commandLine().orElse("").contains(cluster.toString());
  }

  private static Optional<Long> pidFileLine(Path cluster, int index) throws IOException {
    try {
      return Files.readAllLines(cluster.resolve("postmaster.pid")).stream()
          .skip(index)
          .findFirst()
          .filter(line -> line.matches("[0-9]+"))
          .map(Long::parseLong);
    } catch (NoSuchFileException e) {
      return Optional.empty();
    }
  }
}
