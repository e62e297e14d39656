package dev.sluice.batches;

import java.util.Optional;
import java.util.regex.Pattern;

/** Detects text that a spreadsheet has altered by treating it as a number or a formula. */
final class SpreadsheetDamage {
  private static final Pattern SCIENTIFIC =
      Pattern.compile("\\d++(?:[.,]\\d++[eE][+-]?|[eE][+-])\\d++");
  private static final Pattern ERROR_VALUE =
      Pattern.compile("#{3,}|#(?:N/A|NAME\\?|VALUE!|REF!|NUM!|NULL!|DIV/0!)|Err:5\\d\\d");

  /** Spreadsheets keep fifteen significant digits, and replace the rest with zeros. */
  private static final Pattern ROUNDED = Pattern.compile("[1-9]\\d{14}0++");

  private static final Pattern LONG_NUMBER = Pattern.compile("0*+\\d{16,}+");
  private static final Pattern WITH_DECIMALS = Pattern.compile("\\d++[.,]0++");
  private static final Pattern TEXT_MARKER = Pattern.compile("'\\d++");

  private SpreadsheetDamage() {}

  static boolean isScientific(String cell) {
    return SCIENTIFIC.matcher(cell).matches();
  }

  /** Checks free text that a person will read, such as a beneficiary's phone number. */
  static Optional<String> ofDetail(String cell, Line.CellType stored) {
    if (stored == Line.CellType.NUMBER && LONG_NUMBER.matcher(cell).matches()) {
      return Optional.of("is stored as a number, of which a spreadsheet keeps only 15 digits");
    }
    if (isScientific(cell)) {
      return Optional.of("is in scientific notation: a spreadsheet has dropped digits of it");
    }
    if (ERROR_VALUE.matcher(cell).matches()) {
      return Optional.of("is a spreadsheet's error value");
    }
    return cell.contains("\uFFFD")
        ? Optional.of("has a letter that was lost in a change of encoding")
        : Optional.empty();
  }

  /** Checks a memo more strictly, because the recipient uses it to decide whom to credit. */
  static Optional<String> ofMemo(String cell, Line.CellType stored) {
    if (stored == Line.CellType.DATE) {
      return Optional.of("was turned into a date by a spreadsheet");
    }
    if (ROUNDED.matcher(cell).matches()) {
      return Optional.of("has only zeros past its 15th digit, as a spreadsheet leaves a number");
    }
    if (WITH_DECIMALS.matcher(cell).matches() || AmountParser.isGrouped(cell)) {
      return Optional.of("looks formatted as a number by a spreadsheet");
    }
    return TEXT_MARKER.matcher(cell).matches()
        ? Optional.of("starts with the apostrophe that marks text in a spreadsheet")
        : ofDetail(cell, stored);
  }
}
