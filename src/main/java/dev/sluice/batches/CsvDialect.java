package dev.sluice.batches;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The position of a file's header row, and its delimiter. */
record CsvDialect(String text, int offset, char delimiter, CsvRecords.Line header) {
  private static final int MAX_TITLE_LINES = 100;
  private static final int MAX_COLUMNS = 1000;
  private static final String DELIMITERS = ",;\t|";
  private static final Pattern SEP_LINE = Pattern.compile("\\s*\"?(?i:sep)=([^\"\\n\\w])");

  /**
   * Finds the first line that names every required column under some delimiter. If there is none,
   * returns the closest match, so that the error can name the missing columns.
   */
  static Optional<CsvDialect> find(String text, Kind kind) {
    Matcher declared = SEP_LINE.matcher(text);
    String delimiters = (declared.lookingAt() ? declared.group(1) : "") + DELIMITERS;
    Optional<CsvDialect> nearest = Optional.empty();
    int mostNamed = 0;
    int offset = 0;
    for (int line = 1; line <= MAX_TITLE_LINES + 1; line++) {
      for (int index = 0; index < delimiters.length(); index++) {
        Optional<CsvDialect> dialect = at(text, offset, line, delimiters.charAt(index));
        Set<String> named = dialect.map(found -> found.named(kind)).orElse(Set.of());
        if (named.containsAll(kind.required())) {
          return dialect;
        }
        if (named.size() > mostNamed) {
          nearest = dialect;
          mostNamed = named.size();
        }
      }
      offset = text.indexOf('\n', offset) + 1;
      if (offset == 0) {
        break;
      }
    }
    return nearest;
  }

  static boolean namesParty(String text, Kind kind) {
    Set<String> named = find(text, kind).map(dialect -> dialect.named(kind)).orElse(Set.of());
    return named.containsAll(kind.required()) && named.contains(kind.partyField());
  }

  /** The records below the header. */
  CsvRecords body() {
    CsvRecords records = new CsvRecords(text, offset, header.number(), delimiter);
    records.read();
    return records;
  }

  /**
   * The lines above the header. Each is parsed separately, because a title may have unbalanced
   * quotes.
   */
  List<CsvRecords.Line> titles() {
    List<String> lines = text.substring(0, offset).lines().toList();
    return IntStream.range(0, lines.size())
        .mapToObj(index -> at(lines.get(index), 0, index + 1, delimiter))
        .flatMap(Optional::stream)
        .map(CsvDialect::header)
        .toList();
  }

  private Set<String> named(Kind kind) {
    List<Column> known = kind.columns();
    return header.cells().stream()
        .filter(cell -> !cell.isEmpty())
        .limit(MAX_COLUMNS)
        .flatMap(cell -> Column.named(cell, known).stream())
        .map(Column::name)
        .collect(Collectors.toSet());
  }

  private static Optional<CsvDialect> at(String text, int offset, int line, char delimiter) {
    try {
      return new CsvRecords(text, offset, line, delimiter)
          .read()
          .map(header -> new CsvDialect(text, offset, delimiter, header));
    } catch (UnreadableFileException notWithThisDelimiter) {
      return Optional.empty();
    }
  }
}
