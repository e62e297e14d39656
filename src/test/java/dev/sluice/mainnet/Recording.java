package dev.sluice.mainnet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.vertx.core.json.JsonObject;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;

/**
 * Twenty recorded mainnet ledgers, read in place. Tests that need them are skipped without them.
 */
public final class Recording {
  static final long FIRST_LEDGER = 63_092_982;
  static final long LAST_LEDGER = 63_093_001;
  static final String USDC = "USDC:GA5ZSEJYB37JRC5AVCIA5MOP4RHTM335X2KGX3IHOJAPP5RE34K4KZVN";

  /** docs/development.md says what the folder holds. */
  public static final Path FOLDER =
      Path.of(System.getProperty("mainnet.recording", "../shared/mainnet"));

  private static final Map<String, List<JsonObject>> FILES = new HashMap<>();

  private Recording() {}

  static synchronized List<JsonObject> lines(String name) {
    assumeTrue(Files.exists(FOLDER.resolve(name)), "the recorded ledgers are not in " + FOLDER);
    return FILES.computeIfAbsent(name, Recording::read);
  }

  private static List<JsonObject> read(String name) {
    try (BufferedReader reader =
        new BufferedReader(
            new InputStreamReader(
                new GZIPInputStream(Files.newInputStream(FOLDER.resolve(name))), UTF_8))) {
      return reader.lines().map(JsonObject::new).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
