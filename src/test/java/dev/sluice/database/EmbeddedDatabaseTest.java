package dev.sluice.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.testing.Postgres;
import dev.sluice.testing.Scratch;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.Test;

class EmbeddedDatabaseTest {
  @Test
  void takesAnotherPortWhenASilentProgramOrAnotherPostgresHasTheFirst() throws IOException {
    Path folder = Scratch.folder();
    int otherPostgres = URI.create(Postgres.newEmptyDatabase()).getPort();
    try (ServerSocket silent = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
      Deque<Integer> taken = new ArrayDeque<>(List.of(silent.getLocalPort(), otherPostgres));
      try (EmbeddedDatabase database =
          EmbeddedDatabase.start(
              folder, () -> taken.isEmpty() ? Scratch.freePort() : taken.remove())) {
        assertThat(taken).isEmpty();
        assertThat(Postgres.run("postgresql://postgres@" + database.url(), "show data_directory"))
            .containsExactly(folder.resolve("postgres").toString());
      }
    }
  }

  @Test
  void aFolderThatTrustsEveryoneGetsAPasswordAndSurvivesItsLoss() throws IOException {
    Path folder = Scratch.folder();
    Path file = folder.resolve("postgres.password");
    try (EmbeddedDatabase trusting = EmbeddedDatabase.start(folder)) {
      Postgres.run("postgresql://postgres@" + trusting.url(), "create table kept as select 7");
    }
    for (boolean lost : List.of(false, false, true)) {
      if (lost) {
        Files.delete(file);
      }
      try (EmbeddedDatabase database = EmbeddedDatabase.startWithPassword(folder)) {
        for (String user : List.of("postgres", "postgres:guess")) {
          assertThatThrownBy(
                  () -> Postgres.run("postgresql://" + user + "@" + database.url(), "select 1"))
              .hasMessageContaining("password");
        }
        assertThat(
                Postgres.run(
                    "postgresql://postgres:"
                        + Files.readString(file).strip()
                        + "@"
                        + database.url(),
                    "select * from kept"))
            .containsExactly("7");
        assertThat(Files.getPosixFilePermissions(file))
            .isEqualTo(PosixFilePermissions.fromString("rw-------"));
      }
    }
  }
}
