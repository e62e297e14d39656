package dev.sluice.compatibility;

import dev.sluice.database.DatabaseUrl;
import dev.sluice.testing.Postgres;
import io.vertx.core.json.JsonObject;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a release stored, as {@link WriteData} keeps it. {@code folder} has the files of a sandbox's
 * data folder. Its PostgreSQL cluster would take 40 MB, so only the cluster's version is there, and
 * its rows are in {@code database.sql}.
 */
record StoredData(Release release) {
  static final String BINARY_SUFFIX = ".base64";

  Path file(String name) {
    return release.folder().resolve("data").resolve(name);
  }

  /** The keys, secrets and open objects that {@link Story} noted. */
  JsonObject notes() {
    return new JsonObject(Release.read(file("notes.json")));
  }

  List<JsonObject> readings() {
    return Release.read(file("readings.jsonl")).lines().map(JsonObject::new).toList();
  }

  String postgresVersion() {
    return Release.read(file("folder/postgres/PG_VERSION")).strip();
  }

  void restoreDatabase(String url) throws SQLException, IOException {
    Dump.load(Release.read(file("database.sql")), DatabaseUrl.parse(url));
    // Pruning goes by the wall clock, so these rows get their age back.
    Postgres.run(url, "update answer set created_at = now()");
    Postgres.run(url, "update webhook_attempt set created_at = now()");
    Postgres.run(
        url, "update webhook_delivery set finished_at = now() where finished_at is not null");
  }

  /** Restores all of the data folder but its database. */
  void restoreFiles(Path folder) throws IOException {
    Path kept = file("folder");
    try (Stream<Path> files = Files.walk(kept)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String name = kept.relativize(file).toString();
        if (!name.startsWith("postgres")) {
          Path target = folder.resolve(name.replace(BINARY_SUFFIX, ""));
          byte[] bytes = Files.readAllBytes(file);
          Files.createDirectories(target.getParent());
          Files.write(
              target, name.endsWith(BINARY_SUFFIX) ? Base64.getMimeDecoder().decode(bytes) : bytes);
        }
      }
    }
  }

  /**
   * Makes the folder's cluster with the place, user, database and locale that the release used. It
   * avoids today's {@code EmbeddedDatabase}, so that a change to any of them there is noticed.
   */
  void restoreCluster(Path folder) throws SQLException, IOException {
    try (EmbeddedPostgres server =
        EmbeddedPostgres.builder()
            .setDataDirectory(folder.resolve("postgres"))
            .setCleanDataDirectory(false)
            .setRegisterShutdownHook(false)
            .setPGStartupWait(Duration.ofMinutes(2))
            .setLocaleConfig("locale", "C")
            .setServerConfig("listen_addresses", "127.0.0.1")
            .setServerConfig("unix_socket_directories", "")
            .start()) {
      restoreDatabase(
          "postgresql://postgres@127.0.0.1:" + server.getPort() + "/postgres?sslmode=disable");
    }
  }

  @Override
  public String toString() {
    return release.toString();
  }
}
