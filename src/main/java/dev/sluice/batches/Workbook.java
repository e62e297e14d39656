package dev.sluice.batches;

import dev.sluice.http.Json;
import io.vertx.core.json.JsonObject;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/**
 * The sheet of an xlsx workbook that holds the payments.
 *
 * @param lines its non-empty rows
 */
record Workbook(String sheet, List<Line> lines, int headerIndex) implements Table {
  /** Enough to find the header, and to notice a row past the limit. */
  private static final int MAX_LINES = MAX_TITLE_LINES + ParsedFile.MAX_ROWS + 2;

  static boolean isZip(byte[] file) {
    return file.length >= 4 && file[0] == 'P' && file[1] == 'K' && file[2] == 3 && file[3] == 4;
  }

  /** Reads the sheet with the given name, or else the only visible sheet of payments. */
  static Workbook read(byte[] file, Kind kind, Optional<String> name) {
    try {
      WorkbookBounds bounds = WorkbookBounds.check(file);
      ReadingOptions options = new ReadingOptions(bounds.hasStyles(), false);
      try (ReadableWorkbook book = new ReadableWorkbook(new ByteArrayInputStream(file), options)) {
        WorkbookCells cells = new WorkbookCells(bounds.hasUncalculated());
        Sheet sheet = name.isPresent() ? named(book, name.get()) : only(book, cells, kind);
        List<Line> lines = lines(sheet, cells, MAX_LINES);
        return withHeader(sheet, lines, kind)
            .orElseThrow(() -> Header.absent(lines.isEmpty(), kind));
      }
    } catch (UnreadableFileException explained) {
      throw explained;
    } catch (IOException | RuntimeException damaged) {
      // The reader reports a damaged file with unchecked exceptions of many kinds.
      throw new UnreadableFileException(
          1, "not_csv", "this is a damaged workbook or another archive; save it as xlsx or CSV");
    }
  }

  @Override
  public Line header() {
    return lines.get(headerIndex);
  }

  @Override
  public List<Line> titles() {
    return lines.subList(0, headerIndex);
  }

  @Override
  public Iterator<Line> body() {
    return lines.listIterator(headerIndex + 1);
  }

  @Override
  public boolean isCommaDelimited() {
    return false;
  }

  @Override
  public JsonObject format() {
    return new Json()
        .put("encoding", "xlsx")
        .put("delimiter", "")
        .put("header_line", header().number())
        .put("sheet", sheet)
        .done();
  }

  @Override
  public Optional<DecodedText> text() {
    return Optional.empty();
  }

  private static Sheet named(ReadableWorkbook book, String name) {
    return book.findSheet(name)
        .orElseThrow(
            () ->
                new UnreadableFileException(
                    1,
                    "unknown_sheet",
                    "the option sheet must be one of " + names(book.getSheets().toList())));
  }

  private static Sheet only(ReadableWorkbook book, WorkbookCells cells, Kind kind)
      throws IOException {
    List<Sheet> visible =
        book.getSheets().filter(one -> one.getVisibility() == SheetVisibility.VISIBLE).toList();
    List<Sheet> fitting = new ArrayList<>();
    for (Sheet sheet : visible) {
      if (withHeader(sheet, lines(sheet, cells, MAX_TITLE_LINES + 1), kind)
          .filter(table -> HeaderMatch.of(table.header(), kind).isOfPayments())
          .isPresent()) {
        fitting.add(sheet);
      }
    }
    if (fitting.size() > 1) {
      throw new UnreadableFileException(
          1,
          "ambiguous_sheet",
          "the sheets " + names(fitting) + " each hold payments; name one in the option sheet");
    }
    return (fitting.isEmpty() ? visible : fitting).get(0);
  }

  private static String names(List<Sheet> sheets) {
    return sheets.stream()
        .map(sheet -> FileError.quote(sheet.getName()))
        .collect(Collectors.joining(", "));
  }

  private static Optional<Workbook> withHeader(Sheet sheet, List<Line> lines, Kind kind) {
    return HeaderMatch.best(
        IntStream.range(0, Math.min(lines.size(), MAX_TITLE_LINES + 1))
            .mapToObj(index -> new Workbook(sheet.getName(), lines, index)),
        kind);
  }

  private static List<Line> lines(Sheet sheet, WorkbookCells cells, int limit) throws IOException {
    List<Line> lines = new ArrayList<>();
    try (Stream<Row> rows = sheet.openStream()) {
      long number = 0;
      for (Iterator<Row> each = rows.iterator(); lines.size() < limit && each.hasNext(); ) {
        Row row = each.next();
        // Row numbers are optional in a file, and must rise because they identify the results.
        number = Math.max(number + 1, row.getRowNum());
        Line line = cells.line(row, number);
        if (!line.isEmpty()) {
          lines.add(line);
        }
      }
    }
    return lines;
  }
}
