package dev.sluice.cli;

import dev.sluice.config.StartupException;
import dev.sluice.database.DatabaseUrl;
import dev.sluice.database.EmbeddedDatabase;
import dev.sluice.database.Migrations;
import dev.sluice.sandbox.Genesis;
import dev.sluice.stellar.Network;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Finds the database and RPC node for a one-off command, whether or not a gateway is running. */
final class CommandContext {
  private final Settings settings;
  private final Resources resources;
  private final Path path;
  private final Optional<DataFolder> lockedFolder;

  CommandContext(Settings settings, Resources resources) {
    this.settings = settings;
    this.resources = resources;
    boolean onlySandbox =
        Files.exists(DataFolder.SANDBOX_DEFAULT) && !Files.exists(DataFolder.SERVE_DEFAULT);
    this.path =
        settings
            .dataFolder()
            .orElse(onlySandbox ? DataFolder.SANDBOX_DEFAULT : DataFolder.SERVE_DEFAULT);
    this.lockedFolder =
        usesFolder() ? DataFolder.tryToHold(path).map(resources::add) : Optional.empty();
  }

  /**
   * Whether a database exists. Check this first, because {@link #database} creates an empty one.
   */
  boolean hasDatabase() {
    return settings.database().isPresent() || EmbeddedDatabase.exists(path);
  }

  /** Throws unless a database exists and has this release's schema. */
  DatabaseUrl migratedDatabase() {
    if (!hasDatabase()) {
      throw Settings.missing("SLUICE_DATABASE_URL", "SLUICE_DATA_DIR holds no database either");
    }
    DatabaseUrl url = database();
    Migrations.requireCurrent(url);
    return url;
  }

  DatabaseUrl database() {
    return settings
        .database()
        .or(() -> lockedFolder.map(folder -> folder.startDatabase(resources)))
        .orElseGet(this::runningDatabase);
  }

  /** The configured RPC node, or else the simulated network stored in the data folder. */
  Optional<URI> node(Network network) {
    if (settings.chain().rpcUrl().isPresent() || !usesFolder() || !SandboxNode.hasChain(path)) {
      return settings.chain().rpcUrl();
    }
    Genesis unchanged = new Genesis(network.passphrase(), List.of(), List.of());
    return Optional.of(
        lockedFolder
            .map(folder -> new SandboxNode(folder, unchanged, resources).url())
            .orElseGet(() -> SandboxNode.urlIn(path)));
  }

  private boolean usesFolder() {
    return settings.database().isEmpty()
        || (settings.dataFolder().isPresent() && Files.exists(path));
  }

  private DatabaseUrl runningDatabase() {
    try {
      return EmbeddedDatabase.running(path)
          .orElseThrow(
              () ->
                  new StartupException(
                      "SLUICE_DATA_DIR: " + path + " is in use, but its database is not running"));
    } catch (IOException e) {
      throw DataFolder.unusable(path, e);
    }
  }
}
