package dev.sluice.cli;

import dev.sluice.config.Environment;
import dev.sluice.config.MasterKey;
import dev.sluice.config.StartupException;
import dev.sluice.database.Database;
import dev.sluice.database.DatabaseUrl;
import dev.sluice.masterkey.Rotation;
import java.io.PrintWriter;

/** {@code sluice rotate-master-key}. */
final class RotateMasterKeyCommand {
  private static final int UNFINISHED = 1;

  private RotateMasterKeyCommand() {}

  static int run(Environment environment, PrintWriter out) {
    Settings settings = Settings.read(environment);
    MasterKey key =
        settings
            .secrets()
            .masterKey()
            .orElseThrow(
                () ->
                    Settings.missing(
                        "SLUICE_MASTER_KEY",
                        "the new key, with the present one in SLUICE_OLD_MASTER_KEYS"));
    try (Resources resources = new Resources()) {
      CommandContext context = new CommandContext(settings, resources);
      DatabaseUrl url = context.migratedDatabase();
      Database database = new Database(resources.newVertx(), url, settings.poolSize());
      if (DatabaseIdentity.stored(database).isEmpty()) {
        throw new StartupException(
            "no gateway has used this database, so it has no key to replace");
      }
      return new Rotation(database, key, out::println).run() ? 0 : UNFINISHED;
    }
  }
}
