package dev.sluice.cli;

import dev.sluice.config.MasterKey;
import dev.sluice.config.StartupException;
import dev.sluice.database.DatabaseUrl;
import dev.sluice.database.EmbeddedDatabase;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Optional;

/**
 * The folder for the embedded database, keys and sandbox chain. Locked by one process at a time.
 */
final class DataFolder implements AutoCloseable {
  static final Path SERVE_DEFAULT = Path.of("data", "gateway");
  static final Path SANDBOX_DEFAULT = Path.of("data", "sandbox");

  private final Path path;
  private final FileChannel lock;

  private DataFolder(Path path, FileChannel lock) {
    this.path = path;
    this.lock = lock;
  }

  static DataFolder hold(Path path) {
    return tryToHold(path)
        .orElseThrow(
            () ->
                new StartupException(
                    "SLUICE_DATA_DIR: another Sluice is running in "
                        + path
                        + "; stop it, or choose another folder"));
  }

  /**
   * Locks the folder, or returns empty if another process has it. The operating system releases the
   * lock when its holder exits, even after a crash.
   */
  static Optional<DataFolder> tryToHold(Path path) {
    try {
      Files.createDirectories(path);
      FileChannel channel =
          FileChannel.open(
              path.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (channel.tryLock() == null) {
        channel.close();
        return Optional.empty();
      }
      return Optional.of(new DataFolder(path, channel));
    } catch (OverlappingFileLockException heldByThisProcess) {
      return Optional.empty();
    } catch (IOException e) {
      throw unusable(path, e);
    }
  }

  static StartupException unusable(Path path, Exception cause) {
    return new StartupException("SLUICE_DATA_DIR: cannot use " + path + " (" + cause + ")", cause);
  }

  Path path() {
    return path;
  }

  /** Reads the key in the file with this name, generating it on first use. */
  MasterKey key(String name) {
    Path file = path.resolve(name);
    try {
      if (!Files.exists(file)) {
        // A temporary file is readable only by its owner, and the move is atomic.
        Path temporary = Files.createTempFile(path, name, ".new");
        Files.writeString(
            temporary,
            MasterKey.generate() + "\n",
            StandardOpenOption.WRITE,
            StandardOpenOption.SYNC);
        Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
      }
      return MasterKey.parse(Files.readString(file).strip());
    } catch (IOException | IllegalArgumentException e) {
      throw unusable(file, e);
    }
  }

  MasterKey masterKey(Settings settings) {
    return settings.secrets().masterKey().orElseGet(() -> key("master.key"));
  }

  DatabaseUrl startDatabase(Resources resources) {
    try {
      return resources.add(EmbeddedDatabase.startWithPassword(path)).url();
    } catch (IOException | IllegalStateException e) {
      throw new StartupException(
          "SLUICE_DATA_DIR: PostgreSQL did not start; see "
              + path.resolve("postgres.log")
              + " ("
              + e.getMessage()
              + ")",
          e);
    }
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
