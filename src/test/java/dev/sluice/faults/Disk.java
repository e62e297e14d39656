package dev.sluice.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.Path;

/** A folder with a file system of its own, which can be filled, if this user may mount one. */
final class Disk implements AutoCloseable {
  private static final long SIZE_BYTES = 8L << 30;
  private static final long BALLAST_BYTES = 64L << 20;

  final Path folder;

  private final Path ballast;
  private boolean mounted;

  Disk(Path folder) throws IOException {
    this.folder = Files.createDirectories(folder);
    this.ballast = folder.resolve("ballast");
    mounted = run("mount", "-t", "tmpfs", "-o", "size=" + SIZE_BYTES, "tmpfs", folder.toString());
  }

  boolean canFill() {
    return mounted;
  }

  /** Shrinks the file system to a little more than it holds, and takes the rest. */
  void fill() throws IOException {
    FileStore store = Files.getFileStore(folder);
    resize(store.getTotalSpace() - store.getUnallocatedSpace() + BALLAST_BYTES);
    byte[] block = new byte[1 << 16];
    try (OutputStream out = Files.newOutputStream(ballast)) {
      for (long written = 0; written < SIZE_BYTES; written += block.length) {
        out.write(block);
      }
    } catch (IOException full) {
      return;
    }
    throw new AssertionError("the disk did not fill");
  }

  void free() throws IOException {
    resize(SIZE_BYTES);
    Files.deleteIfExists(ballast);
  }

  /** Lazily, since a killed process may not have let go of its files yet. */
  @Override
  public void close() throws IOException {
    if (mounted && !run("umount", "-l", folder.toString())) {
      throw new IOException("could not unmount " + folder);
    }
    mounted = false;
  }

  private void resize(long bytes) throws IOException {
    if (!mounted || !run("mount", "-o", "remount,size=" + bytes, folder.toString())) {
      throw new IOException("could not resize " + folder);
    }
  }

  private static boolean run(String... command) {
    try {
      Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
      System.out.print(new String(process.getInputStream().readAllBytes(), UTF_8));
      return process.onExit().join().exitValue() == 0;
    } catch (IOException noSuchProgram) {
      return false;
    }
  }
}
