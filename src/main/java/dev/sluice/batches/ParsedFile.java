package dev.sluice.batches;

import dev.sluice.assets.Assets;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The result of parsing a file.
 *
 * @param rows the number of rows, valid or not
 * @param items the valid rows
 * @param columns how each column was taken
 * @param format the detected encoding, delimiter and header line, or null if no header was found
 */
record ParsedFile(
    int rows,
    List<BatchRow> items,
    List<FileError> errors,
    List<String> ignoredColumns,
    List<JsonObject> columns,
    @Nullable JsonObject format) {
  static final int MAX_ROWS = 50_000;

  /**
   * Bounds memory: short cells under long headers expand into requests far larger than the file.
   */
  static final long MAX_REQUEST_CHARACTERS = 48L << 20;

  /** Parses and validates a file. It is slow, so do not call it on an event loop. */
  static ParsedFile read(
      byte[] file, Options options, Assets assets, Consumer<JsonObject> checker) {
    Table table;
    try {
      table = Table.open(file, options);
    } catch (UnreadableFileException unreadable) {
      return new ParsedFile(0, List.of(), List.of(unreadable.error()), List.of(), List.of(), null);
    }
    Header header = Header.read(table, options);
    List<FileError> errors = new ArrayList<>(rowsAbove(table));
    errors.addAll(header.errors());
    List<BatchRow> items = new ArrayList<>();
    int rows = 0;
    if (header.isUsable()) {
      EncodingDoubt.find(table, header, options).ifPresent(errors::add);
      RowReader reader = RowReader.of(table, header, options, assets, checker);
      rows = readRows(table.body(), reader, items, errors);
    }
    if (rows == 0 && errors.isEmpty()) {
      errors.add(
          new FileError(table.header().number(), "no_rows", "there are no rows below the header"));
    }
    return new ParsedFile(rows, items, errors, header.ignored(), header.toJson(), table.format());
  }

  private static int readRows(
      Iterator<Line> body, RowReader reader, List<BatchRow> items, List<FileError> errors) {
    int rows = 0;
    long characters = 0;
    try {
      while (body.hasNext()) {
        Line line = body.next();
        if (rows == MAX_ROWS || characters > MAX_REQUEST_CHARACTERS) {
          String limit = rows == MAX_ROWS ? "50,000 rows" : "48 MiB of fields";
          throw new UnreadableFileException(
              line.number(),
              "too_many_rows",
              "a file may have at most " + limit + "; put the rest in another from this line on");
        }
        rows++;
        Optional<BatchRow> item = reader.read(line, errors);
        item.ifPresent(items::add);
        characters += item.map(valid -> valid.request().length()).orElse(0);
      }
    } catch (UnreadableFileException unreadable) {
      errors.add(unreadable.error());
    }
    return rows;
  }

  /**
   * Reports data rows above the header. Sorting a whole sheet can move its header down, and those
   * rows would otherwise be skipped as a title.
   */
  private static List<FileError> rowsAbove(Table table) {
    return table.titles().stream()
        .filter(line -> line.cells().stream().anyMatch(RowReader::isParty))
        .filter(line -> line.cells().stream().filter(cell -> !cell.isEmpty()).count() > 2)
        .map(
            line ->
                new FileError(
                    line.number(),
                    "row_above_header",
                    "this looks like a row, but the header is below it, on line "
                        + table.header().number()
                        + "; move the header up"))
        .toList();
  }
}
