package dev.sluice.batches;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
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

  private final String text;
  private final int offset;
  private final LimitedReader source;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private final long firstLine;

  CsvRecords(String text, int offset, long firstLine, char delimiter) {
    this.text = text;
    this.offset = offset;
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
      return records.hasNext() ? Optional.of(line(number, records.next())) : Optional.empty();
    } catch (UncheckedIOException e) {
      String cause =
          source.left < 0
              ? "this row is far too long, or a quote in it is never closed"
              : "a quoted cell of this row does not end where it should; write a quote inside one as \"\"";
      throw new UnreadableFileException(
          number, "invalid_csv", cause + ". Later lines were not read");
    }
  }

  private Line line(long number, CSVRecord record) {
    int start = offset + (int) record.getCharacterPosition();
    int end = start;
    for (long line = number; line < firstLine + parser.getCurrentLineNumber(); line++) {
      int feed = text.indexOf('\n', end);
      end = feed < 0 ? text.length() : feed + 1;
    }
    return new Line(number, record.toList(), text.substring(start, end), Map.of(), Map.of());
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
