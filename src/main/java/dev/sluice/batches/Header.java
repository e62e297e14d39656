package dev.sluice.batches;

import dev.sluice.database.Enums;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The result of matching a header row against the known columns.
 *
 * @param columns the recognized columns, by position
 * @param unknown the positions of unrecognized columns that the uploader did not ask to ignore
 */
record Header(
    Map<Integer, Column> columns,
    List<Integer> unknown,
    List<String> ignored,
    List<FileError> errors) {
  static Header read(CsvRecords.Line line, Options options) {
    Kind kind = options.kind();
    List<Column> known = kind.columns();
    Map<Integer, Column> columns = new TreeMap<>();
    List<Integer> unknown = new ArrayList<>();
    List<String> ignored = new ArrayList<>();
    for (int index = 0; index < line.cells().size(); index++) {
      String cell = line.cell(index);
      boolean declined = options.ignored().contains(Column.letters(cell));
      Optional<Column> column = declined ? Optional.empty() : Column.named(cell, known);
      if (column.isPresent()) {
        columns.put(index, column.get());
      } else if (!cell.isEmpty()) {
        ignored.add(cell);
      }
      if (column.isEmpty() && !declined) {
        unknown.add(index);
      }
    }
    List<FileError> errors = new ArrayList<>(nameErrors(line, columns.values(), kind));
    List<Column> absent = known.stream().filter(one -> !columns.containsValue(one)).toList();
    for (int index : unknown) {
      ColumnSuggester.among(absent, line.cell(index))
          .ifPresent(meant -> errors.add(suspect(line.number(), line.cell(index), meant)));
    }
    return new Header(columns, unknown, ignored, errors);
  }

  /**
   * Whether the rows can be parsed. A {@code suspect_column} error does not affect the other
   * columns.
   */
  boolean isUsable() {
    return errors.stream().allMatch(error -> error.code().equals("suspect_column"));
  }

  private static List<FileError> nameErrors(
      CsvRecords.Line line, Collection<Column> read, Kind kind) {
    List<FileError> errors = new ArrayList<>();
    Set<String> names = read.stream().map(Column::name).collect(Collectors.toSet());
    Set<String> seen = new HashSet<>();
    for (Column column : read) {
      boolean alsoWhole = column.type() == Column.Type.DETAIL && names.contains(column.field());
      if (!seen.add(column.name()) || alsoWhole) {
        String name = FileError.quote(alsoWhole ? column.field() : column.name());
        errors.add(
            new FileError(
                line.number(), "duplicate_column", "two columns give " + name + "; keep one"));
      }
    }
    for (String name : kind.required()) {
      if (!names.contains(name)) {
        errors.add(
            new FileError(
                line.number(), "missing_column", "the header has no " + name + "; " + needs(kind)));
      }
    }
    return errors;
  }

  static String needs(Kind kind) {
    return Enums.name(kind) + " need the columns " + String.join(", ", kind.required());
  }

  private static FileError suspect(long line, String header, Column meant) {
    return new FileError(
        line,
        "suspect_column",
        "the column "
            + FileError.quote(header)
            + " would be ignored, but looks like "
            + meant.name()
            + "; rename it, or name it in the option ignore_columns");
  }
}
