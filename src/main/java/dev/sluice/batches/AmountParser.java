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
 * Reads the amounts of one file. What could mean two things is refused.
 *
 * @param stated the mark that the sender named, which also allows thousands separators
 * @param pointIsDecimal whether the file leaves no doubt that {@code 1.234} is less than two
 */
record AmountParser(Optional<Mark> stated, boolean pointIsDecimal) {
  private static final int MAX_CHARACTERS = 80;
  private static final Pattern PLAIN = Pattern.compile("\\d+|\\d*[.,]\\d+");
  private static final Pattern AMBIGUOUS = Pattern.compile("(?!0+[.,])\\d{1,3}[.,]\\d{3}");

  /** In threes, or as in India in twos before the last three. */
  private static final Pattern GROUPED =
      Pattern.compile(
          "(?<whole>[1-9]\\d{0,2}(?<by>[.,'\u2019\\p{Zs}])(?:(?:\\d{3}\\k<by>)*|(?:\\d{2}\\k<by>)*)\\d{3})"
              + "(?<fraction>(?!\\k<by>)[.,]\\d+)?");

  /** What stands between the whole units and the fraction. */
  enum Mark {
    POINT("."),
    COMMA(",");

    private final String sign;

    Mark(String sign) {
      this.sign = sign;
    }
  }

  /**
   * Spreadsheets that write a decimal comma separate cells by something else, so commas between
   * cells speak for a point, as does an amount such as {@code 12.5}. One {@code 12,5} outweighs
   * both.
   */
  static AmountParser of(Optional<Mark> stated, char delimiter, Set<Mark> shown) {
    return new AmountParser(
        stated, !shown.contains(Mark.COMMA) && (delimiter == ',' || shown.contains(Mark.POINT)));
  }

  /** The mark that this amount proves. */
  static Optional<Mark> shownBy(String cell) {
    return PLAIN.matcher(cell).matches() && !AMBIGUOUS.matcher(cell).matches()
        ? Arrays.stream(Mark.values()).filter(mark -> cell.contains(mark.sign)).findAny()
        : Optional.empty();
  }

  static boolean isGrouped(String cell) {
    return cell.length() <= MAX_CHARACTERS && GROUPED.matcher(cell).matches();
  }

  /** The amount as the API spells it. Throws a {@link Refusal} that names the cause. */
  String read(String column, String cell) {
    String subject = column + " " + FileError.quote(cell);
    String plain =
        stated.map(mark -> asStated(subject, cell, mark)).orElseGet(() -> unaided(subject, cell));
    try {
      return Amount.parse("0" + plain.replace(',', '.')).toString();
    } catch (IllegalArgumentException e) {
      throw Refusal.rule("invalid_amount", subject + " " + e.getMessage());
    }
  }

  private String unaided(String subject, String cell) {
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
