package dev.sluice.batches;

import dev.sluice.database.Enums;
import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Parses the amounts of one file, and rejects any that are ambiguous.
 *
 * @param stated the decimal mark that the uploader specified; giving one also allows thousands
 *     separators
 * @param pointIsDecimal whether the file proves that the point in {@code 1.234} is a decimal mark
 */
record AmountParser(Optional<Mark> stated, boolean pointIsDecimal) {
  private static final int MAX_CHARACTERS = 80;
  private static final Pattern PLAIN = Pattern.compile("\\d+|\\d*[.,]\\d+");
  private static final Pattern AMBIGUOUS = Pattern.compile("(?!0+[.,])\\d{1,3}[.,]\\d{3}");

  /** Digits in groups of three, or in the Indian style: groups of two before the last three. */
  private static final Pattern GROUPED =
      Pattern.compile(
          "(?<whole>[1-9]\\d{0,2}(?<by>[.,'\u2019\\p{Zs}])(?:(?:\\d{3}\\k<by>)*|(?:\\d{2}\\k<by>)*)\\d{3})"
              + "(?<fraction>(?!\\k<by>)[.,]\\d+)?");

  /** A decimal mark. */
  enum Mark {
    POINT("."),
    COMMA(",");

    private final String sign;

    Mark(String sign) {
      this.sign = sign;
    }
  }

  /**
   * Infers the decimal mark. Spreadsheets that write a decimal comma use another delimiter, so a
   * comma delimiter implies a decimal point, as does an amount such as {@code 12.5}. A single
   * {@code 12,5} overrides both.
   */
  static AmountParser of(Optional<Mark> stated, char delimiter, Set<Mark> shown) {
    return new AmountParser(
        stated, !shown.contains(Mark.COMMA) && (delimiter == ',' || shown.contains(Mark.POINT)));
  }

  /** The decimal mark that the amount uses, if that is unambiguous. */
  static Optional<Mark> shownBy(String cell) {
    return PLAIN.matcher(cell).matches() && !AMBIGUOUS.matcher(cell).matches()
        ? Arrays.stream(Mark.values()).filter(mark -> cell.contains(mark.sign)).findAny()
        : Optional.empty();
  }

  static boolean isGrouped(String cell) {
    return cell.length() <= MAX_CHARACTERS && GROUPED.matcher(cell).matches();
  }

  /** Returns the amount in the API's format, or throws a {@link Refusal} that names the cause. */
  String read(String column, String cell) {
    String subject = column + " " + FileError.quote(cell);
    String plain =
        stated
            .map(mark -> asStated(subject, cell, mark))
            .orElseGet(() -> withoutStatedMark(subject, cell));
    try {
      return Amount.parse("0" + plain.replace(',', '.')).toString();
    } catch (IllegalArgumentException e) {
      throw Refusal.rule("invalid_amount", subject + " " + e.getMessage());
    }
  }

  private String withoutStatedMark(String subject, String cell) {
    if (AMBIGUOUS.matcher(cell).matches() && !(pointIsDecimal && cell.contains("."))) {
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
    if (isGrouped(cell)) {
      throw Refusal.rule(
          "ambiguous_amount",
          subject
              + " has thousands separators; remove them, or set the option decimal to point or comma");
    }
    throw malformed(subject, cell);
  }

  private static String asStated(String subject, String cell, Mark mark) {
    Matcher grouped = GROUPED.matcher(cell);
    String other = mark == Mark.POINT ? "," : ".";
    String plain = cell;
    if (isGrouped(cell) && grouped.matches() && !grouped.group("by").equals(mark.sign)) {
      plain =
          grouped.group("whole").replace(grouped.group("by"), "")
              + Objects.toString(grouped.group("fraction"), "");
    }
    if (PLAIN.matcher(plain).matches() && !plain.contains(other)) {
      return plain;
    }
    throw PLAIN.matcher(cell).matches() || isGrouped(cell)
        ? Refusal.rule(
            "invalid_amount", subject + " does not fit the option decimal=" + Enums.name(mark))
        : malformed(subject, cell);
  }

  private static Refusal malformed(String subject, String cell) {
    return Refusal.rule(
        "invalid_amount",
        SpreadsheetDamage.isScientific(cell)
            ? subject + " is in scientific notation, which may have lost digits; write it in full"
            : subject + " must be a number such as 12.5, with no sign or currency symbol");
  }
}
