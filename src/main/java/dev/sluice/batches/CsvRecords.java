package dev.sluice.batches;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads CSV records from an offset in a text, each with the number of the line where it starts. */
final class CsvRecords {
  /**
   * Far longer than any real row. Without a limit, a line of only delimiters could exhaust the
   * heap.
   */
  private static final int MAX_RECORD_CHARACTERS = 128 * 1024;

  private static final Pattern EDGE_SPACE =
      Pattern.compile("^[\\s\\p{Z}\\uFEFF\\u200B\\u200E\\u200F\\u202A-\\u202E\\u2060]$");

  private final LimitedReader source;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private final long firstLine;

  /** One record, with its cells trimmed. */
  record Line(long number, List<String> cells) {
    /** The cell, or an empty string if the row has fewer cells than the header. */
    String cell(int index) {
      return index < cells.size() ? cells.get(index) : "";
    }

    boolean isEmpty() {
      return cells.stream().allMatch(String::isEmpty);
    }
  }

  CsvRecords(String text, int offset, long firstLine, char delimiter) {
    this.source = new LimitedReader(text);
    this.firstLine = firstLine;
    try {
      source.skip(offset);
      this.parser =
          CSVFormat.RFC4180
              .builder()
              .setDelimiter(delimiter)
              .setIgnoreSurroundingSpaces(true)
              .get()
              .parse(source);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    this.records = parser.iterator();
  }

  /** The next non-empty record. Throws {@link UnreadableFileException} on invalid quoting. */
  Optional<Line> next() {
    Optional<Line> line = read();
    while (line.isPresent() && line.get().isEmpty()) {
      line = read();
    }
    return line;
  }

  /** The next record, even if it is empty. */
  Optional<Line> read() {
    long number = firstLine + parser.getCurrentLineNumber();
    source.left = MAX_RECORD_CHARACTERS;
    try {
      return records.hasNext()
          ? Optional.of(new Line(number, records.next().stream().map(CsvRecords::trim).toList()))
          : Optional.empty();
    } catch (UncheckedIOException e) {
      String cause =
          source.left < 0
              ? "this row is far too long, or a quote in it is never closed"
              : "a quoted cell of this row does not end where it should; write a quote inside one as \"\"";
      throw new UnreadableFileException(
          number, "invalid_csv", cause + ". Later lines were not read");
    }
  }

  /** Trims white space, and the invisible characters that pasted text often carries. */
  private static String trim(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && isSpace(cell.charAt(start))) {
      start++;
    }
    while (start < end && isSpace(cell.charAt(end - 1))) {
      end--;
    }
    return cell.substring(start, end);
  }

  private static boolean isSpace(char letter) {
    return (letter <= ' ' || letter > '~') && EDGE_SPACE.matcher(String.valueOf(letter)).matches();
  }

  private static final class LimitedReader extends StringReader {
    private int left = MAX_RECORD_CHARACTERS;

    LimitedReader(String text) {
      super(text);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      int count = super.read(buffer, offset, length);
      left -= Math.max(0, count);
      if (left < 0) {
        throw new IOException("the record is too long");
      }
      return count;
    }
  }
}
