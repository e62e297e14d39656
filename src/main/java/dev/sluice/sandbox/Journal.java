package dev.sluice.sandbox;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The append-only file that stores the chain. It is written through streams, because a file channel
 * closes permanently if the calling thread is interrupted.
 */
final class Journal implements Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(Journal.class);
  private static final int BUFFER_BYTES = 1 << 16;
  private static final long SLACK_BYTES = 1 << 20;

  private final Path folder;
  private final Path file;
  private final Path replacement;
  private final FolderLock lock;
  private FileOutputStream target;
  private OutputStream buffered;
  private long size;
  private long sizeAfterRewrite;

  /**
   * After a failed write the end of the file is in an unknown state, so nothing more may be
   * appended.
   */
  private @Nullable IOException failure;

  private Journal(Path folder, FolderLock lock, Consumer<JournalRecord> reader) throws IOException {
    this.folder = folder;
    this.file = folder.resolve("chain.journal");
    this.replacement = folder.resolve("chain.journal.new");
    this.lock = lock;
    Files.deleteIfExists(replacement);
    try (RandomAccessFile existing = new RandomAccessFile(file.toFile(), "rw")) {
      size = JournalFormat.replay(file, reader);
      existing.setLength(size);
      // The previous process may have died before its fsync. Sync before clients can see the data.
      existing.getFD().sync();
    }
    syncFolder(folder);
    target = new FileOutputStream(file.toFile(), true);
    buffered = new BufferedOutputStream(target, BUFFER_BYTES);
  }

  /** Locks the folder and replays its records to {@code reader}. */
  static Journal open(Path folder, Consumer<JournalRecord> reader) throws IOException {
    Files.createDirectories(folder);
    FolderLock lock = FolderLock.take(folder);
    try {
      return new Journal(folder, lock, reader);
    } catch (IOException | RuntimeException failed) {
      lock.close();
      throw failed;
    }
  }

  /** Appends the records atomically. On return they survive a crash of the process. */
  void append(List<JournalRecord> commit) throws IOException {
    guarded(
        () -> {
          for (int index = 0; index < commit.size(); index++) {
            size += JournalFormat.write(buffered, commit.get(index), index == commit.size() - 1);
          }
          buffered.flush();
        });
  }

  /** Syncs to disk. On return everything appended also survives a power failure. */
  void sync() throws IOException {
    guarded(() -> target.getFD().sync());
  }

  /** Rewrites the file from {@code live} once more than about half of it is obsolete. */
  void compactIfWasteful(long liveBytes, Supplier<Stream<JournalRecord>> live) {
    if (size <= 2 * Math.max(liveBytes, sizeAfterRewrite) + SLACK_BYTES) {
      return;
    }
    try {
      writeReplacement(live.get());
      guarded(this::adoptReplacement);
    } catch (IOException failed) {
      // The old and the new file each hold the whole chain, so the ledger just closed is safe.
      LOG.warn("Could not compact {}", file, failed);
    }
    sizeAfterRewrite = size;
  }

  @Override
  public void close() throws IOException {
    try (lock;
        FileOutputStream closing = target) {
      if (failure == null) {
        closing.getFD().sync();
      }
    }
  }

  private void writeReplacement(Stream<JournalRecord> records) throws IOException {
    try (FileOutputStream out = new FileOutputStream(replacement.toFile())) {
      OutputStream frames = new BufferedOutputStream(out, BUFFER_BYTES);
      for (JournalRecord record : records.toList()) {
        JournalFormat.write(frames, record, true);
      }
      frames.flush();
      out.getFD().sync();
    }
  }

  private void adoptReplacement() throws IOException {
    target.close();
    Files.move(replacement, file, StandardCopyOption.ATOMIC_MOVE);
    syncFolder(folder);
    size = Files.size(file);
    target = new FileOutputStream(file.toFile(), true);
    buffered = new BufferedOutputStream(target, BUFFER_BYTES);
  }

  private static void syncFolder(Path folder) {
    try (FileChannel directory = FileChannel.open(folder, StandardOpenOption.READ)) {
      directory.force(true);
    } catch (IOException unsupported) {
      // Windows cannot open a folder this way.
      LOG.debug("Could not sync {}", folder, unsupported);
    }
  }

  private interface Write {
    void run() throws IOException;
  }

  private void guarded(Write write) throws IOException {
    if (failure != null) {
      throw new IOException(
          "an earlier write to " + file + " failed: fix the cause and restart", failure);
    }
    try {
      write.run();
    } catch (IOException failed) {
      failure = failed;
      throw failed;
    }
  }
}
