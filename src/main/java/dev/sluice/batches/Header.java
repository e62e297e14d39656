package dev.sluice.batches;

import dev.sluice.database.Enums;
import dev.sluice.http.Json;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The result of matching a header row against the known columns.
 *
 * @param columns the recognized columns, by position
 * @param aliases those of them that do not have their usual name
 * @param unknown the positions of unrecognized columns that the uploader did not ask to ignore
 */
record Header(
    Line line,
    Map<Integer, Column> columns,
    Map<Integer, Alias> aliases,
    List<Integer> unknown,
    List<FileError> errors) {
  private static final int SAMPLE_ROWS = 200;

  /**
   * Release 0.1.0 ignored the {@linkplain Kind#laterColumns later columns}, so a file that it took
   * may hold anything under their names. They count only in a file that asks for them.
   */
  static Header read(Table table, Options options) {
    List<Column> all = options.kind().columns();
    List<Column> later = options.kind().laterColumns();
    Header header = read(table, options, all);
    return later.isEmpty() || table.readableRows().anyMatch(header::asksForLaterColumns)
        ? header
        : read(table, options, all.stream().filter(column -> !later.contains(column)).toList());
  }

  private static Header read(Table table, Options options, List<Column> known) {
    Line line = table.header();
    Map<Integer, Column> columns = new TreeMap<>();
    List<Integer> unknown = new ArrayList<>();
    for (int index = 0; index < line.cells().size(); index++) {
      if (!options.ignored().contains(Column.letters(line.cell(index)))) {
        Optional<Column> column = Column.named(line.cell(index), known);
        if (column.isPresent()) {
          columns.put(index, column.get());
        } else {
          unknown.add(index);
        }
      }
    }
    List<Line> sample = table.readableRows().limit(SAMPLE_ROWS).toList();
    Map<Integer, Alias> aliases =
        aliases(line, unknown, Set.copyOf(columns.values()), sample, options.kind());
    aliases
        .values()
        .removeIf(alias -> !alias.column().equals(Alias.ISSUER) && !known.contains(alias.column()));
    aliases.forEach((index, alias) -> columns.put(index, alias.column()));
    unknown.removeIf(aliases::containsKey);
    Header header = new Header(line, columns, aliases, unknown, new ArrayList<>());
    header.findDuplicates();
    header.findMissing(options, sample);
    header.findSuspects(known);
    header.findRivalParties(options.kind(), sample);
    return header;
  }

  /** The error for a file in which no line names a column. */
  static UnreadableFileException absent(boolean isEmpty, Kind kind) {
    String lack = isEmpty ? "the file is empty; " : "the file has no header; ";
    return new UnreadableFileException(1, "missing_column", lack + needs(kind));
  }

  /**
   * Whether the rows can be parsed. A {@code suspect_column} error does not affect the other
   * columns.
   */
  boolean isUsable() {
    return errors.stream().allMatch(error -> error.code().equals("suspect_column"));
  }

  /** Whether an object such as {@code metadata} has both a column and columns for its keys. */
  boolean isWholeAndInParts() {
    Set<String> names = names();
    return columns.values().stream().anyMatch(column -> isAlsoWhole(column, names));
  }

  Optional<Integer> position(String name) {
    return columns.entrySet().stream()
        .filter(column -> column.getValue().name().equals(name))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  List<Integer> amountPositions() {
    return columns.entrySet().stream()
        .filter(column -> column.getValue().type() == Column.Type.AMOUNT)
        .map(Map.Entry::getKey)
        .toList();
  }

  boolean isAlias(String name) {
    return aliases.values().stream().anyMatch(alias -> alias.column().name().equals(name));
  }

  boolean isIgnored(int index) {
    return !line.cell(index).isEmpty() && !columns.containsKey(index);
  }

  Optional<String> unit(int index) {
    return Optional.ofNullable(aliases.get(index)).flatMap(Alias::unit);
  }

  List<String> ignored() {
    return named().filter(index -> !columns.containsKey(index)).mapToObj(line::cell).toList();
  }

  /** How each column was taken. */
  List<JsonObject> toJson() {
    return named()
        .mapToObj(
            index ->
                new Json()
                    .put("header", line.cell(index))
                    .put(
                        "field",
                        Optional.ofNullable(columns.get(index)).map(Column::name).orElse(null))
                    .put("unit", unit(index).orElse(null))
                    .done())
        .toList();
  }

  /** Whether a row of streams names a clock, or gives a total in place of a rate. */
  private boolean asksForLaterColumns(Line row) {
    String clock = cell(row, "clock");
    boolean hasRate =
        !cell(row, "rate.amount").isEmpty() || !cell(row, "rate_per_ledger").isEmpty();
    return clock.equalsIgnoreCase("time")
        || clock.equalsIgnoreCase("ledger")
        || (!hasRate && !cell(row, "total").isEmpty() && !RowReader.isTotal(row));
  }

  private String cell(Line row, String name) {
    return position(name).map(row::cell).orElse("");
  }

  private IntStream named() {
    return IntStream.range(0, line.cells().size()).filter(index -> !line.cell(index).isEmpty());
  }

  /**
   * Finds the aliases of absent columns. A header such as {@code Recipient} may stand over names,
   * so it gives the party only if its cells hold addresses or account ids.
   */
  private static Map<Integer, Alias> aliases(
      Line line, List<Integer> unknown, Set<Column> present, List<Line> sample, Kind kind) {
    Map<Integer, Alias> aliases = new TreeMap<>();
    for (int index : unknown) {
      Alias.of(line.cell(index), kind)
          .filter(alias -> !present.contains(alias.column()))
          .filter(
              alias ->
                  !alias.column().name().equals(kind.partyField())
                      || Alias.meansAddress(line.cell(index))
                      || sample.stream().anyMatch(row -> RowReader.isParty(row.cell(index))))
          .ifPresent(alias -> aliases.put(index, alias));
    }
    return aliases;
  }

  private Set<String> names() {
    return columns.values().stream().map(Column::name).collect(Collectors.toSet());
  }

  private static boolean isAlsoWhole(Column column, Set<String> names) {
    return column.type() == Column.Type.DETAIL && names.contains(column.field());
  }

  private void findDuplicates() {
    Set<String> names = names();
    Set<String> seen = new HashSet<>();
    for (Column column : columns.values()) {
      boolean alsoWhole = isAlsoWhole(column, names);
      if (!seen.add(column.name()) || alsoWhole) {
        String name = FileError.quote(alsoWhole ? column.field() : column.name());
        add(
            "duplicate_column",
            "two columns give " + name + "; keep one, or name one in the option ignore_columns");
      }
    }
  }

  private void findMissing(Options options, List<Line> sample) {
    Kind kind = options.kind();
    boolean hasUnit =
        amountPositions().stream()
            .anyMatch(
                index ->
                    unit(index).isPresent()
                        || sample.stream().anyMatch(row -> row.unit(index).isPresent()));
    for (String name : kind.required()) {
      boolean isAsset = name.equals("asset");
      if (position(name).isEmpty() && !(isAsset && (hasUnit || options.asset().isPresent()))) {
        String fix = isAsset ? ", or the option asset" : "";
        add("missing_column", "the header has no " + name + "; " + needs(kind) + fix);
      }
    }
    if (kind == Kind.WITHDRAWALS && position("destination").isEmpty() && isOfOtherPayees()) {
      add(
          "missing_column",
          "the header has no destination, so every row would go to your own wallet; add that"
              + " column, with empty cells if that is what you want");
    }
  }

  /** Whether a file is in another system's layout, where a missing address is not a default. */
  private boolean isOfOtherPayees() {
    boolean hasUsualNames =
        position("asset").isPresent() && !isAlias("asset") && !isAlias("amount");
    return !hasUsualNames && unknown.stream().anyMatch(index -> !line.cell(index).isEmpty());
  }

  private void findSuspects(List<Column> known) {
    List<Column> absent = known.stream().filter(one -> !columns.containsValue(one)).toList();
    for (int index : unknown) {
      ColumnSuggester.among(absent, line.cell(index))
          .ifPresent(
              meant ->
                  add(
                      "suspect_column",
                      "the column "
                          + FileError.quote(line.cell(index))
                          + " would be ignored, but looks like "
                          + meant.name()
                          + "; rename it, or name it in the option ignore_columns"));
    }
  }

  /** A header such as {@code Account} may stand over the payer, and another over the payee. */
  private void findRivalParties(Kind kind, List<Line> sample) {
    Optional<String> vague = position(kind.partyField()).map(line::cell).filter(Alias::namesNoRole);
    if (vague.isPresent()) {
      unknown.stream()
          .filter(index -> sample.stream().anyMatch(row -> RowReader.isParty(row.cell(index))))
          .findFirst()
          .ifPresent(
              index ->
                  add(
                      "suspect_column",
                      "the columns %s and %s both hold addresses or account ids; rename the one to pay %s"
                          .formatted(
                              FileError.quote(vague.get()),
                              FileError.quote(line.cell(index)),
                              kind.partyField())));
    }
  }

  private void add(String code, String detail) {
    errors.add(new FileError(line.number(), code, detail));
  }

  private static String needs(Kind kind) {
    return Enums.name(kind) + " need the columns " + String.join(", ", kind.required());
  }
}
