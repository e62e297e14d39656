package dev.sluice.compatibility;

import static java.util.stream.Collectors.joining;

import dev.sluice.config.MasterKey;
import dev.sluice.database.EmbeddedDatabase;
import dev.sluice.testing.Client;
import dev.sluice.testing.Scratch;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Base64;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.stellar.sdk.KeyPair;

/**
 * Plays {@link Story} on a sandbox of the Sluice on the class path, and keeps what it stored and
 * answered. Run it from the repository's root, with the release's version as the argument. The keys
 * that it keeps are made for this run, and hold nothing on any real network.
 */
public final class WriteData {
  private static final List<String> TEXT_FILES =
      List.of("sandbox.key", "master.key", "postgres/PG_VERSION");
  private static final String JOURNAL = "chain/chain.journal";

  private WriteData() {}

  public static void main(String[] arguments) {
    try {
      write(new StoredData(Release.named(arguments[0])));
    } catch (Exception | AssertionError e) {
      org.slf4j.LoggerFactory.getLogger(WriteData.class).error("Could not write the data", e);
      System.exit(1);
    }
    System.exit(0);
  }

  private static void write(StoredData data) throws IOException, SQLException {
    Path folder = Scratch.folder();
    // A first start makes the keys, from which the sandbox derives its admin key.
    new FolderSandbox(folder, "").close();
    MasterKey seed = MasterKey.parse(Release.read(folder.resolve("sandbox.key")).strip());
    String adminKey = "sk_" + HexFormat.of().formatHex(seed.derive("admin"), 0, 24);
    try (FolderSandbox site = new FolderSandbox(folder, adminKey);
        MerchantServer server = new MerchantServer()) {
      String database =
          "postgresql://postgres:"
              + Files.readString(folder.resolve("postgres.password")).strip()
              + "@"
              + EmbeddedDatabase.running(folder).orElseThrow()
              + "?sslmode=disable";
      JsonObject notes = new Story(site, database, server).play();
      site.assertBalanced();
      Map<String, Client> callers = new LinkedHashMap<>(Map.of("admin", site.admin()));
      notes
          .getJsonObject("keys")
          .forEach(
              key -> callers.put(key.getKey(), site.anonymous().withKey((String) key.getValue())));
      save(
          data.file("readings.jsonl"),
          Readings.record(callers).stream()
              .map(reading -> reading.encode() + "\n")
              .collect(joining()));
      notes.getJsonObject("keys").put("admin", adminKey);
      KeyPair custody = KeyPair.fromSecretSeed(seed.derive("custody"));
      notes.put(
          "settings",
          JsonObject.of(
              "SLUICE_ADMIN_KEY",
              adminKey,
              "SLUICE_MASTER_KEY",
              Release.read(folder.resolve("master.key")).strip(),
              "SLUICE_CUSTODY_ACCOUNT",
              custody.getAccountId(),
              "SLUICE_CUSTODY_SECRET",
              new String(custody.getSecretSeed()),
              "SLUICE_CHANNEL_SECRETS",
              new String(KeyPair.fromSecretSeed(seed.derive("channel 0")).getSecretSeed()),
              "SLUICE_ASSETS",
              "native," + site.asset("USDC")));
      save(data.file("notes.json"), notes.encodePrettily() + "\n");
    }
    try (EmbeddedDatabase database = EmbeddedDatabase.start(folder)) {
      save(data.file("database.sql"), Dump.of(database.url()));
    }
    for (String name : TEXT_FILES) {
      save(data.file("folder/" + name), Release.read(folder.resolve(name)));
    }
    byte[] journal = Files.readAllBytes(folder.resolve(JOURNAL));
    save(
        data.file("folder/" + JOURNAL + StoredData.BINARY_SUFFIX),
        Base64.getMimeEncoder(100, new byte[] {'\n'}).encodeToString(journal) + "\n");
  }

  private static void save(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }
}
