package dev.sluice.database;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MigrationDeclarationTest {
  private static final int FENCE_VERSION = 14;

  static List<Path> declaringMigrations() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/main/resources/db/migration"))) {
      return files.filter(file -> version(file) >= FENCE_VERSION).toList();
    }
  }

  @ParameterizedTest
  @MethodSource("declaringMigrations")
  void aMigrationDeclaresWhetherOlderReplicasMayContinue(Path file) throws IOException {
    int version = version(file);
    List<String> lines =
        Files.readAllLines(file).stream()
            .filter(line -> !line.isBlank() && !line.startsWith("--"))
            .toList();

    // First, so that commits in flight end before it locks a table. V14 has to define it before.
    assertThat(lines.get(version == FENCE_VERSION ? lines.size() - 1 : 0))
        .as("the first statement of %s", file.getFileName())
        .isIn(
            "call older_replicas_must_stop(" + version + ");",
            "call older_replicas_may_continue(" + version + ");");
    assertThat(lines).filteredOn(line -> line.contains("call older_replicas_")).hasSize(1);
  }

  @Test
  void theSchemaVersionIsThatOfTheNewestMigration() throws IOException {
    assertThat(ReplicaFence.SCHEMA_VERSION)
        .isEqualTo(
            declaringMigrations().stream()
                .mapToInt(MigrationDeclarationTest::version)
                .max()
                .orElseThrow());
  }

  private static int version(Path file) {
    return Integer.parseInt(file.getFileName().toString().replaceFirst("V([0-9]+)__.*", "$1"));
  }
}
