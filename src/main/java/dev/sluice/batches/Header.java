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
 * What each column of a file is taken for.
 *
 * @param columns those that are read, by position
 * @param unknown the positions of those that are ignored without the sender having said so
 */
record Header(
    Map<Integer, Column> columns,
    List<Integer> unknown,
    List<String> ignored,
    List<FileError> faults) {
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
    List<FileError> faults = new ArrayList<>(faultsOfNames(line, columns.values(), kind));
    List<Column> absent = known.stream().filter(one -> !columns.containsValue(one)).toList();
    for (int index : unknown) {
      ColumnSuggester.among(absent, line.cell(index))
          .ifPresent(meant -> faults.add(suspect(line.number(), line.cell(index), meant)));
    }
    return new Header(columns, unknown, ignored, faults);
  }

  /** Whether rows can be read by it. A lookalike leaves the other columns as clear as ever. */
  boolean isUsable() {
    return faults.stream().allMatch(fault -> fault.code().equals("suspect_column"));
  }

  private static List<FileError> faultsOfNames(
      CsvRecords.Line line, Collection<Column> read, Kind kind) {
    List<FileError> faults = new ArrayList<>();
    Set<String> names = read.stream().map(Column::name).collect(Collectors.toSet());
    Set<String> seen = new HashSet<>();
    for (Column column : read) {
      boolean alsoWhole = column.type() == Column.Type.DETAIL && names.contains(column.field());
      if (!seen.add(column.name()) || alsoWhole) {
        String name = FileError.quote(alsoWhole ? column.field() : column.name());
        faults.add(
            new FileError(
                line.number(), "duplicate_column", "two columns give " + name + "; keep one"));
      }
    }
    for (String name : kind.required()) {
      if (!names.contains(name)) {
        faults.add(
            new FileError(
                line.number(), "missing_column", "the header has no " + name + "; " + needs(kind)));
      }
    }
    return faults;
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
