package dev.sluice.batches;

import io.vertx.core.json.JsonObject;
import java.nio.charset.Charset;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A header and the rows around it, from a CSV file or from one sheet of a workbook. */
interface Table {
  int MAX_TITLE_LINES = 100;

  /**
   * Opens a file of either format. Throws {@link UnreadableFileException} if it cannot be decoded
   * or has no header.
   */
  static Table open(byte[] file, Options options) {
    return open(file, options.kind(), options.encoding(), options.sheet());
  }

  static Table open(byte[] file, Kind kind, Optional<Charset> encoding, Optional<String> sheet) {
    return Workbook.isZip(file)
        ? Workbook.read(file, kind, sheet)
        : CsvDialect.find(DecodedText.of(file, encoding), kind);
  }

  Line header();

  /** The lines above the header. */
  List<Line> titles();

  /**
   * The non-empty rows below the header. The iterator throws {@link UnreadableFileException} at a
   * row that cannot be split into cells.
   */
  Iterator<Line> body();

  boolean isCommaDelimited();

  /** How the file was read, as the dry run shows it. */
  JsonObject format();

  /** The decoded text, unless this is a workbook. */
  Optional<DecodedText> text();

  /** The body up to the row limit or the first unreadable row, for a look ahead. */
  default Stream<Line> readableRows() {
    Iterator<Line> body = body();
    return Stream.generate(() -> nextReadable(body))
        .limit(ParsedFile.MAX_ROWS)
        .takeWhile(Optional::isPresent)
        .map(Optional::orElseThrow);
  }

  private static Optional<Line> nextReadable(Iterator<Line> body) {
    try {
      return body.hasNext() ? Optional.of(body.next()) : Optional.empty();
    } catch (UnreadableFileException reportedWhenTheRowsAreRead) {
      return Optional.empty();
    }
  }
}
