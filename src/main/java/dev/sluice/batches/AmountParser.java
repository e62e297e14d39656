package dev.sluice.batches;

import dev.sluice.database.Enums;
import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Parses the amounts of one file, and rejects any that are ambiguous.
 *
 * @param stated the decimal mark that the uploader specified
 * @param shown the decimal marks that the file's unambiguous amounts have
 */
record AmountParser(Optional<Mark> stated, boolean commaDelimited, Set<Mark> shown) {
  private static final int MAX_CHARACTERS = 80;
  private static final Pattern PLAIN = Pattern.compile("\\d+|\\d*[.,]\\d+");
  private static final Pattern AMBIGUOUS = Pattern.compile("(?!0+[.,])\\d{1,3}[.,]\\d{3}");

  /** Digits in groups of three, or in the Indian style: groups of two before the last three. */
  private static final Pattern GROUPED =
      Pattern.compile(
          "(?<whole>[1-9]\\d{0,2}(?<by>[.,'\u2019\\p{Zs}])(?:(?:\\d{3}\\k<by>)*|(?:\\d{2}\\k<by>)*)\\d{3})"
              + "(?<fraction>(?!\\k<by>)[.,]\\d+)?");

  /** A number with an asset code after it or before it. */
  private static final List<Pattern> WITH_UNIT =
      List.of(
          Pattern.compile(
              "(?<number>[\\d.,][^A-Za-z]*?)\\p{Zs}*(?<unit>[A-Za-z]{2}[A-Za-z0-9]{0,10})"),
          Pattern.compile(
              "(?<unit>[A-Za-z]{2}[A-Za-z0-9]{0,10})\\p{Zs}+(?<number>[\\d.,][^A-Za-z]*)"));

  /** A decimal mark. */
  enum Mark {
    POINT("."),
    COMMA(",");

    private final String sign;

    Mark(String sign) {
      this.sign = sign;
    }
  }

  /** Looks at every row, because a later one may settle the decimal mark of an earlier one. */
  static AmountParser of(Optional<Mark> stated, Table table, Header header) {
    List<Integer> amounts = header.amountPositions();
    Set<Mark> shown =
        table
            .readableRows()
            .flatMap(
                line ->
                    amounts.stream()
                        .filter(index -> line.type(index) == Line.CellType.TEXT)
                        .flatMap(index -> shownBy(line.cell(index)).stream()))
            .collect(Collectors.toSet());
    return new AmountParser(stated, table.isCommaDelimited(), shown);
  }

  boolean showsPoint() {
    return shown.contains(Mark.POINT);
  }

  /**
   * Removes the thousands separators of a whole number. Only one such as {@code 1,000} could also
   * be a whole number with decimals, and is left as it is unless the file shows which.
   */
  String ungroupedWhole(String cell) {
    Matcher grouped = GROUPED.matcher(cell);
    if (!isGrouped(cell) || !grouped.matches()) {
      return cell;
    }
    Set<Mark> marks = stated.map(Set::of).orElse(shown);
    boolean mayBeDecimal =
        AMBIGUOUS.matcher(cell).matches()
            && ((marks.isEmpty() && cell.endsWith("000"))
                || marks.stream().anyMatch(mark -> cell.contains(mark.sign)));
    return mayBeDecimal ? cell : ungrouped(grouped);
  }

  /** The decimal mark that the amount uses or implies, if that is unambiguous. */
  static Optional<Mark> shownBy(String cell) {
    String number = number(cell);
    if (AMBIGUOUS.matcher(number).matches()) {
      return Optional.empty();
    }
    Matcher grouped = GROUPED.matcher(number);
    if (isGrouped(number) && grouped.matches() && ".,".contains(grouped.group("by"))) {
      return Optional.of(grouped.group("by").equals(".") ? Mark.COMMA : Mark.POINT);
    }
    return PLAIN.matcher(number).matches() || isGrouped(number)
        ? Arrays.stream(Mark.values()).filter(mark -> number.contains(mark.sign)).findAny()
        : Optional.empty();
  }

  /** The asset code in a cell such as {@code 12.00 USDC}. */
  static Optional<String> unit(String cell) {
    return withUnit(cell).map(parts -> parts.group("unit"));
  }

  static boolean isGrouped(String cell) {
    return cell.length() <= MAX_CHARACTERS && GROUPED.matcher(cell).matches();
  }

  /**
   * Returns the amount in the API's format, or throws a {@link Refusal} that names the cause. The
   * caller checks its {@link #unit}.
   */
  String read(String column, String cell) {
    String subject = column + " " + FileError.quote(cell);
    String number = number(cell);
    return exact(
        subject,
        stated
            .map(mark -> asStated(subject, number, mark))
            .orElseGet(() -> withoutStatedMark(subject, number)));
  }

  /** Like {@link #read}, for a cell that a workbook stores as a number, which has one meaning. */
  static String readNumber(String column, String cell) {
    String subject = column + " " + FileError.quote(cell);
    if (!PLAIN.matcher(cell).matches()) {
      throw malformed(subject, cell);
    }
    return exact(subject, cell);
  }

  private static String number(String cell) {
    return withUnit(cell).map(parts -> parts.group("number")).orElse(cell);
  }

  private static Optional<Matcher> withUnit(String cell) {
    return cell.length() > MAX_CHARACTERS
        ? Optional.empty()
        : WITH_UNIT.stream().map(form -> form.matcher(cell)).filter(Matcher::matches).findFirst();
  }

  private static String exact(String subject, String plain) {
    try {
      return Amount.parse("0" + plain.replace(',', '.')).toString();
    } catch (IllegalArgumentException e) {
      throw Refusal.rule("invalid_amount", subject + " " + e.getMessage());
    }
  }

  /**
   * Spreadsheets that write a decimal comma use another delimiter, so a comma delimiter implies a
   * decimal point, as does an amount such as {@code 12.5}. A single {@code 12,5} overrides both.
   */
  private boolean pointIsDecimal() {
    return !shown.contains(Mark.COMMA) && (commaDelimited || showsPoint());
  }

  private String withoutStatedMark(String subject, String cell) {
    if (AMBIGUOUS.matcher(cell).matches() && !(pointIsDecimal() && cell.contains("."))) {
      throw Refusal.rule(
          "ambiguous_amount",
          subject
              + " is ambiguous: the "
              + (cell.contains(".") ? "point" : "comma")
              + " could be a decimal mark or a thousands separator. Write "
              + cell.replaceAll("[.,]", "")
              + " or "
              + cell
              + "0, or set the option decimal to point or comma");
    }
    if (PLAIN.matcher(cell).matches()) {
      return cell;
    }
    Matcher grouped = GROUPED.matcher(cell);
    if (isGrouped(cell) && grouped.matches()) {
      return ungrouped(grouped);
    }
    throw malformed(subject, cell);
  }

  private static String asStated(String subject, String cell, Mark mark) {
    Matcher grouped = GROUPED.matcher(cell);
    String other = mark == Mark.POINT ? "," : ".";
    String plain = cell;
    if (isGrouped(cell) && grouped.matches() && !grouped.group("by").equals(mark.sign)) {
      plain = ungrouped(grouped);
    }
    if (PLAIN.matcher(plain).matches() && !plain.contains(other)) {
      return plain;
    }
    throw PLAIN.matcher(cell).matches() || isGrouped(cell)
        ? Refusal.rule(
            "invalid_amount", subject + " does not fit the option decimal=" + Enums.name(mark))
        : malformed(subject, cell);
  }

  private static String ungrouped(Matcher grouped) {
    return grouped.group("whole").replace(grouped.group("by"), "")
        + Objects.toString(grouped.group("fraction"), "");
  }

  private static Refusal malformed(String subject, String cell) {
    return Refusal.rule(
        "invalid_amount",
        SpreadsheetDamage.isScientific(cell)
            ? subject + " is in scientific notation, which may have lost digits; write it in full"
            : subject + " must be a number such as 12.5, with no sign or currency symbol");
  }
}
