package dev.sluice.operations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.database.EmbeddedDatabase;
import dev.sluice.testing.Client;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Scratch;
import dev.sluice.testing.Signals;
import dev.sluice.testing.SluiceProcess;
import dev.sluice.testing.Wait;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The packaged gateway on a PostgreSQL that keeps its connections open and answers nothing. */
class HungDatabaseIT {
  @Test
  void sigtermEndsTheProcessWhilePostgresHangs() throws IOException {
    Path folder = Scratch.folder();
    int opsPort = Scratch.freePort();
    Client ops = new Client(URI.create("http://127.0.0.1:" + opsPort));
    try (Sandbox site = new Sandbox();
        EmbeddedDatabase database = EmbeddedDatabase.start(folder);
        SluiceProcess gateway =
            new SluiceProcess(
                Installation.with(
                    site.replicaSettings(),
                    "SLUICE_DATABASE_URL",
                    "postgresql://postgres@" + database.url() + "?sslmode=disable",
                    "SLUICE_OPS_PORT",
                    Integer.toString(opsPort),
                    "SLUICE_STOP_SECONDS",
                    "2"),
                "serve")) {
      gateway.url();
      try {
        signalPostgres(folder, "STOP");
        Wait.until(() -> ops.get("/readyz").refused(503, "database_unavailable"));

        gateway.signal("TERM");

        assertThat(gateway.exitCode()).isEqualTo(143);
        assertThat(gateway.output()).contains("work unfinished after SLUICE_STOP_SECONDS (2)");
      } finally {
        signalPostgres(folder, "CONT");
      }
    }
  }

  private static void signalPostgres(Path folder, String signal) throws IOException {
    String pid = Files.readAllLines(folder.resolve("postgres/postmaster.pid")).get(0);
    ProcessHandle postmaster = ProcessHandle.of(Long.parseLong(pid)).orElseThrow();
    Signals.send(signal, postmaster);
    postmaster.children().forEach(backend -> Signals.send(signal, backend));
  }
}
