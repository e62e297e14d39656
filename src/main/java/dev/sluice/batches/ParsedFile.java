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
 * A file, read.
 *
 * @param rows how many rows it has, sound or not
 * @param items the sound ones
 * @param format how it was read, if a header was found
 */
record ParsedFile(
    int rows,
    List<BatchRow> items,
    List<FileError> faults,
    List<String> ignoredColumns,
    @Nullable JsonObject format) {
  static final int MAX_ROWS = 50_000;

  /** Short cells under long headers make requests that are far larger than the file. */
  private static final long MAX_REQUEST_CHARACTERS = 48L << 20;

  /** Takes a while, so keep it off the event loop. */
  static ParsedFile read(
      byte[] file, Options options, Assets assets, Consumer<JsonObject> checker) {
    DecodedText decoded;
    try {
      decoded = DecodedText.of(file, options.encoding());
    } catch (UnreadableFileException unreadable) {
      return failed(unreadable.fault());
    }
    Optional<CsvDialect> found = CsvDialect.find(decoded.text(), options.kind());
    if (found.isEmpty()) {
      String lack = decoded.text().isBlank() ? "the file is empty; " : "the file has no header; ";
      return failed(new FileError(1, "missing_column", lack + Header.needs(options.kind())));
    }
    CsvDialect grid = found.get();
    Header header = Header.read(grid.header(), options);
    JsonObject format =
        new Json()
            .put("encoding", decoded.charset())
            .put("delimiter", grid.delimiter())
            .put("header_line", grid.header().number())
            .done();
    List<FileError> faults = new ArrayList<>(rowsAbove(grid));
    faults.addAll(header.faults());
    if (!header.isUsable()) {
      return new ParsedFile(0, List.of(), faults, header.ignored(), format);
    }
    AmountParser decimals =
        AmountParser.of(options.decimal(), grid.delimiter(), marksShown(grid, header));
    CellReader cells = new CellReader(decimals, options.verbatim());
    List<BatchRow> items = new ArrayList<>();
    int rows =
        readRows(
            new RowReader(options.kind(), grid, header, cells, assets, checker), items, faults);
    if (rows == 0 && faults.isEmpty()) {
      faults.add(
          new FileError(grid.header().number(), "no_rows", "there are no rows below the header"));
    }
    return new ParsedFile(rows, items, faults, header.ignored(), format);
  }

  /** The same for the same rows in any order, however they were saved. */
  String digest(String salt) {
    return Sha256.hex(
        items.stream()
            .map(item -> StrictJson.canonical(item.fields()))
            .map(row -> Sha256.hex(plain(row)))
            .sorted()
            .collect(Collectors.joining("", salt, "")));
  }

  /** Without the curly quotes, dashes and fixed spaces that editors put in unasked. */
  private static String plain(String row) {
    return Normalizer.normalize(row, Normalizer.Form.NFKC)
        .replace('’', '\'')
        .replace('‘', '\'')
        .replace('–', '-');
  }

  private static ParsedFile failed(FileError fault) {
    return new ParsedFile(0, List.of(), List.of(fault), List.of(), null);
  }

  private static int readRows(RowReader reader, List<BatchRow> items, List<FileError> faults) {
    CsvRecords body = reader.grid().body();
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
        Optional<BatchRow> item = reader.read(line.get(), faults);
        item.ifPresent(items::add);
        characters += item.map(sound -> sound.request().length()).orElse(0);
      }
    } catch (UnreadableFileException unreadable) {
      faults.add(unreadable.fault());
    }
    return rows;
  }

  /** A first pass, since the last row may show what the first one means. */
  private static Set<AmountParser.Mark> marksShown(CsvDialect grid, Header header) {
    Set<AmountParser.Mark> shown = EnumSet.noneOf(AmountParser.Mark.class);
    CsvRecords body = grid.body();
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

  /** Sorting a whole sheet moves its header down, and the rows above would pass for a title. */
  private static List<FileError> rowsAbove(CsvDialect grid) {
    return grid.titles().stream()
        .filter(line -> line.cells().stream().anyMatch(RowReader::isParty))
        .filter(line -> line.cells().stream().filter(cell -> !cell.isEmpty()).count() > 2)
        .map(
            line ->
                new FileError(
                    line.number(),
                    "row_above_header",
                    "this looks like a row, but the header is below it, on line "
                        + grid.header().number()
                        + "; move the header up"))
        .toList();
  }
}
