package dev.sluice.database;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Postgres;
import dev.sluice.testing.Scratch;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Path;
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
}
