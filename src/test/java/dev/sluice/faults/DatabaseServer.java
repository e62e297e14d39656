package dev.sluice.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.sluice.testing.Postgres;
import dev.sluice.testing.Scratch;
import dev.sluice.testing.Signals;
import dev.sluice.testing.Wait;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.commons.io.FileUtils;

/** A durable PostgreSQL server of the run's own, which comes back on the same port. */
final class DatabaseServer implements AutoCloseable {
  final int port = unusedPort();
  final Disk disk;
  final Path log;

  private final Path cluster;
  private boolean closed;

  DatabaseServer() throws IOException {
    Path folder = Scratch.folder();
    log = folder.resolve("log");
    disk = new Disk(folder.resolve("disk"));
    cluster = disk.folder.resolve("postgres");
    Scratch.closeAtExit(this);
  }

  @CanIgnoreReturnValue
  List<String> sql(String statement, Object... parameters) {
    return Postgres.run(url(), statement, parameters);
  }

  synchronized void start() throws IOException {
    assertThat(closed).as("the run has ended").isFalse();
    ProcessBuilder.Redirect output = ProcessBuilder.Redirect.appendTo(log.toFile());
    // The library still holds its lock, and an unreaped postmaster would pass for a live one.
    Files.deleteIfExists(cluster.resolve("epg-lock"));
    Files.deleteIfExists(cluster.resolve("postmaster.pid"));
    EmbeddedPostgres.builder()
        .setDataDirectory(cluster)
        .setPort(port)
        .setCleanDataDirectory(false)
        .setRegisterShutdownHook(false)
        .setPGStartupWait(Duration.ofMinutes(1))
        .setOutputRedirector(output)
        .setErrorRedirector(output)
        .setLocaleConfig("locale", "C")
        .setServerConfig("fsync", "on")
        .setServerConfig("synchronous_commit", "on")
        .setServerConfig("listen_addresses", "127.0.0.1")
        .setServerConfig("unix_socket_directories", "")
        .setServerConfig("shared_buffers", "256MB")
        .setServerConfig("wal_keep_size", "256MB")
        .setServerConfig("wal_retrieve_retry_interval", "200ms")
        // A killed server cannot remove the default kind, which lies outside its folder.
        .setServerConfig("dynamic_shared_memory_type", "mmap")
        .start();
  }

  /** Starts on the data that it has, and follows no other server. */
  void startReadOnly() throws IOException {
    startAsStandby("");
  }

  /** Discards its data, and starts as a standby of {@code primary}. */
  void startAsCopyOf(DatabaseServer primary) throws IOException {
    FileUtils.deleteDirectory(cluster.toFile());
    BaseBackup.take(primary.url(), primary.cluster, cluster);
    startAsStandby(
        "primary_conninfo = 'host=127.0.0.1 port=%d user=postgres'\n".formatted(primary.port));
  }

  boolean isRunning() {
    return postmaster().isPresent();
  }

  /** SIGSTOP for every one of its processes. Its connections stay open. */
  void freeze() {
    stopAndList().forEach(process -> Signals.send("STOP", process));
  }

  /** SIGKILL for every one of its processes. */
  void kill() {
    List<ProcessHandle> processes = stopAndList();
    processes.forEach(ProcessHandle::destroyForcibly);
    awaitEnd(processes);
  }

  /** As {@code pg_ctl stop --mode immediate}: no checkpoint, so the next start must recover. */
  void stopImmediately() {
    ProcessHandle postmaster = livePostmaster();
    Signals.send("QUIT", postmaster);
    awaitEnd(List.of(postmaster));
  }

  long logLinesWith(String text) throws IOException {
    try (var lines = Files.lines(log)) {
      return lines.filter(line -> line.contains(text)).count();
    }
  }

  @Override
  public synchronized void close() throws IOException {
    closed = true;
    try (disk) {
      if (isRunning()) {
        Signals.send("CONT", livePostmaster());
        livePostmaster().children().forEach(process -> Signals.send("CONT", process));
        stopImmediately();
      }
    }
  }

  private String url() {
    return "postgresql://postgres@127.0.0.1:" + port + "/postgres?sslmode=disable";
  }

  private void startAsStandby(String settings) throws IOException {
    Files.writeString(cluster.resolve("postgresql.auto.conf"), settings);
    Files.writeString(cluster.resolve("standby.signal"), "");
    start();
  }

  /** Stops the postmaster first, so that it neither forks nor starts to recover. */
  private List<ProcessHandle> stopAndList() {
    ProcessHandle postmaster = livePostmaster();
    Signals.send("STOP", postmaster);
    List<ProcessHandle> processes = new ArrayList<>(postmaster.children().toList());
    processes.add(postmaster);
    return processes;
  }

  private ProcessHandle livePostmaster() {
    return postmaster().orElseThrow(() -> new AssertionError("PostgreSQL exited by itself"));
  }

  /** The library's own process is only pg_ctl, so the id comes from the server's folder. */
  private Optional<ProcessHandle> postmaster() {
    try {
      long pid = Long.parseLong(Files.readAllLines(cluster.resolve("postmaster.pid")).get(0));
      return ProcessHandle.of(pid)
          .filter(process -> process.info().commandLine().orElse("").contains(cluster.toString()));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void awaitEnd(List<ProcessHandle> dying) {
    // A process that nobody has reaped yet counts as alive, but has no command.
    Wait.until(() -> assertThat(dying).allMatch(process -> process.info().command().isEmpty()));
  }

  /** Below the ports that Linux gives out, so that nothing gets it while the server is down. */
  private static int unusedPort() throws IOException {
    for (int tries = 0; tries < 100; tries++) {
      int port = ThreadLocalRandom.current().nextInt(20_000, 32_000);
      try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
        return socket.getLocalPort();
      } catch (BindException taken) {
        // Try another.
      }
    }
    throw new IOException("found no free port");
  }
}
