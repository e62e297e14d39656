package dev.sluice.database;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * This process's side of the fence that stops replicas older than the schema allows. Each
 * connection declares this release's schema version, and the database rejects the commits and
 * payout rounds of one that is too old. Migration V14 has the database's side.
 */
final class ReplicaFence {
  /** Selects the oldest schema version that may still write. */
  static final String SELECT_OLDEST = "select oldest_schema_version from replica_fence";

  private static final String FOLDER = "db/migration/";
  private static final Pattern MIGRATION = Pattern.compile(FOLDER + "V([0-9]+)__\\w+\\.sql");

  /** The version of this release's newest migration. */
  static final int SCHEMA_VERSION = newestMigration();

  /** Run once on each new connection. PgBouncer would reject it as a start-up parameter. */
  static final String DECLARE_VERSION = "set sluice.schema_version = " + SCHEMA_VERSION;

  private ReplicaFence() {}

  /** Why this release may not use the database, or empty if it may. */
  static Optional<String> problem(int oldestVersion) {
    return SCHEMA_VERSION >= oldestVersion
        ? Optional.empty()
        : Optional.of(
            "needs schema version %s or later, and this release has %s; run a newer release"
                .formatted(oldestVersion, SCHEMA_VERSION));
  }

  private static int newestMigration() {
    return resourceNames().stream()
        .map(MIGRATION::matcher)
        .filter(Matcher::matches)
        .mapToInt(name -> Integer.parseInt(name.group(1)))
        .max()
        .orElseThrow();
  }

  /** Lists the jar or folder that holds the migrations. Flyway lists them only with a database. */
  private static List<String> resourceNames() {
    URL first =
        Objects.requireNonNull(ReplicaFence.class.getResource("/" + FOLDER + "V1__books.sql"));
    try {
      if (first.openConnection() instanceof JarURLConnection connection) {
        // The cached jar file is shared, and must not be closed.
        connection.setUseCaches(false);
        try (JarFile jar = connection.getJarFile()) {
          return jar.stream().map(JarEntry::getName).toList();
        }
      }
      try (Stream<Path> files = Files.list(Path.of(first.toURI()).getParent())) {
        return files.map(file -> FOLDER + file.getFileName()).toList();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
