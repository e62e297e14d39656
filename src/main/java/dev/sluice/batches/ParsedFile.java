package dev.sluice.batches;

import dev.sluice.assets.Assets;
import dev.sluice.config.Sha256;
import dev.sluice.http.Json;
import dev.sluice.http.StrictJson;
import io.vertx.core.json.JsonObject;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The result of parsing a file.
 *
 * @param rows the number of rows, valid or not
 * @param items the valid rows
 * @param format the detected encoding, delimiter and header line, or null if no header was found
 */
record ParsedFile(
    int rows,
    List<BatchRow> items,
    List<FileError> errors,
    List<String> ignoredColumns,
    @Nullable JsonObject format) {
  static final int MAX_ROWS = 50_000;

  /**
   * Bounds memory: short cells under long headers expand into requests far larger than the file.
   */
  private static final long MAX_REQUEST_CHARACTERS = 48L << 20;

  /** Parses and validates a file. It is slow, so do not call it on an event loop. */
  static ParsedFile read(
      byte[] file, Options options, Assets assets, Consumer<JsonObject> checker) {
    DecodedText decoded;
    try {
      decoded = DecodedText.of(file, options.encoding());
    } catch (UnreadableFileException unreadable) {
      return failed(unreadable.error());
    }
    Optional<CsvDialect> found = CsvDialect.find(decoded.text(), options.kind());
    if (found.isEmpty()) {
      String lack = decoded.text().isBlank() ? "the file is empty; " : "the file has no header; ";
      return failed(new FileError(1, "missing_column", lack + Header.needs(options.kind())));
    }
    CsvDialect dialect = found.get();
    Header header = Header.read(dialect.header(), options);
    JsonObject format =
        new Json()
            .put("encoding", decoded.charset())
            .put("delimiter", dialect.delimiter())
            .put("header_line", dialect.header().number())
            .done();
    List<FileError> errors = new ArrayList<>(rowsAbove(dialect));
    errors.addAll(header.errors());
    if (!header.isUsable()) {
      return new ParsedFile(0, List.of(), errors, header.ignored(), format);
    }
    AmountParser amounts =
        AmountParser.of(options.decimal(), dialect.delimiter(), marksShown(dialect, header));
    CellReader cells = new CellReader(amounts, options.verbatim());
    List<BatchRow> items = new ArrayList<>();
    int rows =
        readRows(
            new RowReader(options.kind(), dialect, header, cells, assets, checker), items, errors);
    if (rows == 0 && errors.isEmpty()) {
      errors.add(
          new FileError(
              dialect.header().number(), "no_rows", "there are no rows below the header"));
    }
    return new ParsedFile(rows, items, errors, header.ignored(), format);
  }

  /**
   * A digest for detecting duplicates. It does not depend on the rows' order or the file's format.
   */
  String digest(String salt) {
    return Sha256.hex(
        items.stream()
            .map(item -> StrictJson.canonical(item.fields()))
            .map(row -> Sha256.hex(plain(row)))
            .sorted()
            .collect(Collectors.joining("", salt, "")));
  }

  /**
   * Normalizes the curly quotes, dashes and non-breaking spaces that editors insert automatically.
   */
  private static String plain(String row) {
    return Normalizer.normalize(row, Normalizer.Form.NFKC)
        .replace('’', '\'')
        .replace('‘', '\'')
        .replace('–', '-');
  }

  private static ParsedFile failed(FileError error) {
    return new ParsedFile(0, List.of(), List.of(error), List.of(), null);
  }

  private static int readRows(RowReader reader, List<BatchRow> items, List<FileError> errors) {
    CsvRecords body = reader.dialect().body();
    int rows = 0;
    long characters = 0;
    try {
      for (Optional<CsvRecords.Line> line = body.next(); line.isPresent(); line = body.next()) {
        if (rows == MAX_ROWS || characters > MAX_REQUEST_CHARACTERS) {
          String limit = rows == MAX_ROWS ? "50,000 rows" : "48 MiB of fields";
          throw new UnreadableFileException(
              line.get().number(),
              "too_many_rows",
              "a file may have at most " + limit + "; put the rest in another from this line on");
        }
        rows++;
        Optional<BatchRow> item = reader.read(line.get(), errors);
        item.ifPresent(items::add);
        characters += item.map(valid -> valid.request().length()).orElse(0);
      }
    } catch (UnreadableFileException unreadable) {
      errors.add(unreadable.error());
    }
    return rows;
  }

  /**
   * Collects the decimal marks in a first pass, because a later row may disambiguate an earlier
   * one.
   */
  private static Set<AmountParser.Mark> marksShown(CsvDialect dialect, Header header) {
    Set<AmountParser.Mark> shown = EnumSet.noneOf(AmountParser.Mark.class);
    CsvRecords body = dialect.body();
    try {
      Optional<CsvRecords.Line> line = body.next();
      for (int rows = 0; rows < MAX_ROWS && line.isPresent(); rows++, line = body.next()) {
        for (Map.Entry<Integer, Column> column : header.columns().entrySet()) {
          if (column.getValue().type() == Column.Type.AMOUNT) {
            AmountParser.shownBy(line.get().cell(column.getKey())).ifPresent(shown::add);
          }
        }
      }
      return shown;
    } catch (UnreadableFileException reportedByTheSecondPass) {
      return shown;
    }
  }

  /**
   * Reports data rows above the header. Sorting a whole sheet can move its header down, and those
   * rows would otherwise be skipped as a title.
   */
  private static List<FileError> rowsAbove(CsvDialect dialect) {
    return dialect.titles().stream()
        .filter(line -> line.cells().stream().anyMatch(RowReader::isParty))
        .filter(line -> line.cells().stream().filter(cell -> !cell.isEmpty()).count() > 2)
        .map(
            line ->
                new FileError(
                    line.number(),
                    "row_above_header",
                    "this looks like a row, but the header is below it, on line "
                        + dialect.header().number()
                        + "; move the header up"))
        .toList();
  }
}
