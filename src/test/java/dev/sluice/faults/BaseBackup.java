package dev.sluice.faults;

import dev.sluice.database.DatabaseUrl;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** Copies a running server as {@code pg_basebackup} would, which the embedded binaries lack. */
final class BaseBackup extends SimpleFileVisitor<Path> {
  private final Path from;
  private final Path to;

  private BaseBackup(Path from, Path to) {
    this.from = from;
    this.to = to;
  }

  /** Leaves out the write-ahead log, which the copy streams when it starts as a standby. */
  static void take(String url, Path from, Path to) throws IOException {
    try (Connection connection = DatabaseUrl.parse(url).jdbc().getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute("select pg_backup_start('standby', fast => true)");
      Files.walkFileTree(from, new BaseBackup(from, to));
      try (ResultSet end = statement.executeQuery("select labelfile from pg_backup_stop(false)")) {
        end.next();
        Files.writeString(to.resolve("backup_label"), end.getString(1));
      }
    } catch (SQLException e) {
      throw new IOException(e);
    }
  }

  @Override
  public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes)
      throws IOException {
    Files.createDirectory(
        to.resolve(from.relativize(folder)),
        PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    return FileVisitResult.CONTINUE;
  }

  @Override
  public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
    Path name = from.relativize(file);
    try {
      if (!name.startsWith("pg_wal") || name.toString().endsWith(".history")) {
        Files.copy(file, to.resolve(name));
      }
    } catch (IOException e) {
      return visitFileFailed(file, e);
    }
    return FileVisitResult.CONTINUE;
  }

  /** The server may delete a file during the copy. */
  @Override
  public FileVisitResult visitFileFailed(Path file, IOException failure) throws IOException {
    if (failure instanceof NoSuchFileException) {
      return FileVisitResult.CONTINUE;
    }
    throw failure;
  }
}
