package dev.sluice.batches;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Detects an unquoted {@code 1,200.50} or {@code 12,50}, which a comma splits over two cells. */
final class SplitAmounts {
  private static final String LEADING_UNIT = "([A-Za-z]{3,12} )?";
  private static final String UNIT = "( ?[A-Za-z]{3,12})?";
  private static final Pattern WHOLE = Pattern.compile("\\d+");
  private static final Pattern NUMBER = Pattern.compile("\\d+(\\.\\d+)?");
  private static final Pattern THOUSANDS =
      Pattern.compile(LEADING_UNIT + "[1-9]\\d{0,2},\\d{3}(\\.\\d+)?" + UNIT);
  private static final Pattern CENTS =
      Pattern.compile(
          LEADING_UNIT
              + "(\\d++,\\d\\d?|\\d{1,3}([.'\u2019\\p{Zs}]\\d{2,3}){0,5}[.'\u2019\\p{Zs}]\\d{3},\\d\\d?)"
              + UNIT);
  private static final Set<String> MEMO_TYPES = Set.of("id", "text");

  private final Header header;
  private final List<Integer> amounts;
  private final boolean verbatim;
  private final boolean showsPoint;

  /** The amounts that are followed by a column which holds numbers of its own. */
  private final Set<Integer> beforeNumbers = new HashSet<>();

  SplitAmounts(Table table, Header header, boolean verbatim, boolean showsPoint) {
    this.header = header;
    this.amounts = table.isCommaDelimited() ? header.amountPositions() : List.of();
    this.verbatim = verbatim;
    this.showsPoint = showsPoint;
    amounts.stream().filter(index -> isBeforeNumbers(table, index)).forEach(beforeNumbers::add);
  }

  Optional<FileError> find(Line line) {
    for (int index : amounts) {
      if (overflows(line, index)) {
        return Optional.of(error(line, index, ""));
      }
      if (!verbatim && !beforeNumbers.contains(index) && looksSplit(line, index)) {
        String next = FileError.quote(header.line().cell(index + 1));
        return Optional.of(
            error(line, index, ", or set the option verbatim if the second is really " + next));
      }
    }
    return Optional.empty();
  }

  /** Whether the second part has no column to belong to. */
  private boolean overflows(Line line, int index) {
    boolean tooLong = line.cells().size() > header.line().cells().size();
    return (tooLong || header.line().cell(index + 1).isEmpty())
        && WHOLE.matcher(line.cell(index)).matches()
        && NUMBER.matcher(line.cell(index + 1)).matches();
  }

  private boolean looksSplit(Line line, int index) {
    String joined = line.cell(index) + "," + line.cell(index + 1);
    boolean isTypedMemo =
        header.position("memo").equals(Optional.of(index + 1))
            && header
                .position("memo_type")
                .filter(
                    type -> type > index && MEMO_TYPES.contains(Column.letters(line.cell(type))))
                .isPresent();
    // The source lacks the joined text if either cell is quoted.
    return (THOUSANDS.matcher(joined).matches() || (!showsPoint && CENTS.matcher(joined).matches()))
        && line.source().contains(joined)
        && !isTypedMemo;
  }

  /**
   * A numeric field qualifies. So does an ignored column with a number in every row, if some row
   * cannot be a split amount. A memo never does, because rows differ in whether they have one.
   */
  private boolean isBeforeNumbers(Table table, int index) {
    Column next = header.columns().get(index + 1);
    if (next != null) {
      return next.type() == Column.Type.AMOUNT || next.type() == Column.Type.NUMBER;
    }
    return table.readableRows().allMatch(line -> NUMBER.matcher(line.cell(index + 1)).matches())
        && table.readableRows().anyMatch(line -> !looksSplit(line, index));
  }

  private FileError error(Line line, int index, String otherFix) {
    return new FileError(
        line.number(),
        "ambiguous_amount",
        "%s is ambiguous: %s looks like one unquoted amount that its comma split over two cells; put it in quotes%s"
            .formatted(
                Objects.requireNonNull(header.columns().get(index)).name(),
                FileError.quote(line.cell(index) + "," + line.cell(index + 1)),
                otherFix));
  }
}
