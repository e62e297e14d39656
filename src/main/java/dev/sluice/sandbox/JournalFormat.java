package dev.sluice.sandbox;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.CRC32C;

/**
 * The journal's file format. Each record is one frame: its length, whether it ends a commit, its
 * checksum, a checksum of those three fields, and its bytes. An incomplete commit is ignored.
 */
final class JournalFormat {
  private static final int HEADER_BYTES = 16;
  private static final int CHECKED_HEADER_BYTES = 12;
  private static final int BUFFER_BYTES = 1 << 16;

  private JournalFormat() {}

  /** Returns the number of bytes written. */
  static int write(OutputStream out, JournalRecord record, boolean endsCommit) throws IOException {
    byte[] payload = record.toXdr().toArray();
    byte[] header = new byte[HEADER_BYTES];
    ByteBuffer fields = ByteBuffer.wrap(header);
    fields
        .putInt(payload.length)
        .putInt(endsCommit ? 1 : 0)
        .putInt(checksum(payload, payload.length));
    fields.putInt(checksum(header, CHECKED_HEADER_BYTES));
    out.write(header);
    out.write(payload);
    return HEADER_BYTES + payload.length;
  }

  /**
   * Passes each record of every complete commit to {@code reader}, and returns the offset where the
   * last such commit ends.
   *
   * @throws IOException if there is damage that an interrupted write cannot explain
   */
  static long replay(Path file, Consumer<JournalRecord> reader) throws IOException {
    long position = 0;
    long committed = 0;
    List<JournalRecord> commit = new ArrayList<>();
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file), BUFFER_BYTES)) {
      for (byte[] header = in.readNBytes(HEADER_BYTES);
          header.length == HEADER_BYTES;
          header = in.readNBytes(HEADER_BYTES)) {
        ByteBuffer fields = ByteBuffer.wrap(header);
        int length = fields.getInt();
        boolean endsCommit = fields.getInt() == 1;
        int expected = fields.getInt();
        boolean validHeader =
            length > 0 && fields.getInt() == checksum(header, CHECKED_HEADER_BYTES);
        byte[] payload = in.readNBytes(validHeader ? length : 0);
        if (!validHeader || payload.length < length || checksum(payload, length) != expected) {
          requireNothingMore(in, file, position);
          break;
        }
        commit.add(decode(payload, file, position));
        position += HEADER_BYTES + length;
        if (endsCommit) {
          commit.forEach(reader);
          commit.clear();
          committed = position;
        }
      }
    }
    return committed;
  }

  // A torn write is at the end of the file, or after a power failure is followed only by zeros.
  // Truncating anywhere else would silently discard ledgers that clients have seen.
  private static void requireNothingMore(InputStream in, Path file, long position)
      throws IOException {
    for (int next = in.read(); next >= 0; next = in.read()) {
      if (next != 0) {
        throw damaged(file, position);
      }
    }
  }

  private static JournalRecord decode(byte[] payload, Path file, long position) throws IOException {
    try {
      return XdrReader.decode(Bytes.wrap(payload), JournalRecord::read);
    } catch (XdrException unreadable) {
      throw new IOException(damaged(file, position).getMessage(), unreadable);
    }
  }

  private static IOException damaged(Path file, long position) {
    return new IOException(
        file
            + " is damaged at byte "
            + position
            + ": restore it, or start a new chain in an empty folder");
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32C checksum = new CRC32C();
    checksum.update(bytes, 0, length);
    return (int) checksum.getValue();
  }
}
