package dev.sluice.sandbox;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Stops two networks from using one folder. The operating system releases the lock when the process
 * exits.
 */
final class FolderLock implements Closeable {
  /**
   * The folders that this process has locked. Closing any channel to a file releases the process's
   * lock on it, so a lock file is never opened twice.
   */
  private static final Set<Path> HELD_HERE = ConcurrentHashMap.newKeySet();

  private final Path folder;
  private final FileChannel channel;

  private FolderLock(Path folder, FileChannel channel) {
    this.folder = folder;
    this.channel = channel;
  }

  static FolderLock take(Path named) throws IOException {
    Path folder = named.toRealPath();
    if (!HELD_HERE.add(folder)) {
      throw inUse(named);
    }
    FileChannel channel = null;
    try {
      channel =
          FileChannel.open(
              folder.resolve("chain.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (channel.tryLock() == null) {
        throw inUse(named);
      }
      return new FolderLock(folder, channel);
    } catch (IOException failed) {
      if (channel != null) {
        channel.close();
      }
      HELD_HERE.remove(folder);
      throw failed;
    }
  }

  @Override
  public void close() throws IOException {
    try {
      channel.close();
    } finally {
      HELD_HERE.remove(folder);
    }
  }

  private static IOException inUse(Path folder) {
    return new IOException(
        folder + " is in use by another sandbox: stop it, or choose another folder");
  }
}
