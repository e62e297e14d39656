package dev.sluice.database;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * One attempt to start the embedded server on a port. The library only polls the port: it waits out
 * its time limit for a server that has exited, and takes any PostgreSQL there for its own. So the
 * outcome is read from the log.
 */
final class EmbeddedLaunch {
  private static final Duration POLL = Duration.ofMillis(20);
  private static final String LISTENING = "listening on IPv4 address";
  private static final String PORT_TAKEN = "could not create any TCP/IP sockets";
  private static final String EXITED = "could not start server";

  private final Path cluster;
  private final Path log;
  private final int port;

  private final Optional<String> password;

  EmbeddedLaunch(Path cluster, Path log, int port, Optional<String> password) {
    this.password = password;
    this.cluster = cluster;
    this.log = log;
    this.port = port;
  }

  static int freePort() {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The running server, or empty if the port was taken. */
  Optional<EmbeddedPostgres> run() throws IOException {
    long logStart = Files.exists(log) ? Files.size(log) : 0;
    FutureTask<EmbeddedPostgres> starting = new FutureTask<>(builder()::start);
    Thread thread = new Thread(starting, "postgres-start");
    thread.setDaemon(true);
    thread.start();
    try {
      while (!starting.isDone() && !logSince(logStart).contains(EXITED)) {
        LockSupport.parkNanos(POLL.toNanos());
      }
      // This ends the library's wait, and it returns as if the server had started.
      thread.interrupt();
      EmbeddedPostgres server = starting.get();
      if (!logSince(logStart).contains(LISTENING)) {
        // The process is pg_ctl, which ends when the server is ready or has exited.
        server.getProcess().waitFor(EmbeddedDatabase.TIMEOUT.toSeconds(), TimeUnit.SECONDS);
      }
      String output = logSince(logStart);
      if (!output.contains(EXITED)) {
        return Optional.of(server);
      }
      server.close();
      if (output.contains(PORT_TAKEN)) {
        return Optional.empty();
      }
      throw new IOException("the server exited");
    } catch (ExecutionException e) {
      throw new IOException(String.valueOf(e.getCause()), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("the start was interrupted", e);
    }
  }

  private EmbeddedPostgres.Builder builder() {
    ProcessBuilder.Redirect output = ProcessBuilder.Redirect.appendTo(log.toFile());
    return EmbeddedPostgres.builder()
        .setDataDirectory(cluster)
        .setPort(port)
        .setCleanDataDirectory(false)
        .setRegisterShutdownHook(false)
        .setPGStartupWait(EmbeddedDatabase.TIMEOUT)
        // Whatever took the port may never answer the library's poll.
        .setConnectConfig("socketTimeout", "2")
        .setConnectConfig("password", password.orElse(""))
        .setOutputRedirector(output)
        .setErrorRedirector(output)
        .setLocaleConfig("locale", "C")
        // The library is made for tests and turns both of these off.
        .setServerConfig("fsync", "on")
        .setServerConfig("synchronous_commit", "on")
        .setServerConfig("listen_addresses", "127.0.0.1")
        .setServerConfig("unix_socket_directories", "")
        .setServerConfig("shared_buffers", "256MB");
  }

  private String logSince(long offset) throws IOException {
    if (!Files.exists(log)) {
      return "";
    }
    try (InputStream in = Files.newInputStream(log)) {
      in.skipNBytes(offset);
      return new String(in.readAllBytes(), ISO_8859_1);
    }
  }
}
