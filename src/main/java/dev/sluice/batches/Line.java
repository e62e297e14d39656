package dev.sluice.batches;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * One row of a file, with its cells trimmed.
 *
 * @param number the line on which it starts, or its row number in a workbook
 * @param source the CSV text of the row; empty in a workbook
 * @param types the cells that a workbook stores as something other than text, by position
 * @param units the currency code or symbol that a workbook's number format shows, by position
 */
record Line(
    long number,
    List<String> cells,
    String source,
    Map<Integer, CellType> types,
    Map<Integer, String> units) {
  private static final Pattern EDGE_SPACE =
      Pattern.compile("^[\\s\\p{Z}\\uFEFF\\u200B\\u200E\\u200F\\u202A-\\u202E\\u2060]$");

  /** How a file stores a cell. CSV has only text. */
  enum CellType {
    TEXT,
    /** Written with a decimal point and no thousands separators. */
    NUMBER,
    DATE,
    /** A formula that was saved without its result. */
    UNCALCULATED
  }

  Line {
    cells = cells.stream().map(Line::trim).toList();
  }

  /** The cell, or an empty string if the row has fewer cells than the header. */
  String cell(int index) {
    return index < cells.size() ? cells.get(index) : "";
  }

  CellType type(int index) {
    return types.getOrDefault(index, CellType.TEXT);
  }

  /** The asset code that stands beside the number, in the cell's text or in its format. */
  Optional<String> unit(int index) {
    return Optional.ofNullable(units.get(index))
        .filter(unit -> !isSymbol(unit))
        .or(() -> AmountParser.unit(cell(index)));
  }

  Optional<String> symbol(int index) {
    return Optional.ofNullable(units.get(index)).filter(Line::isSymbol);
  }

  private static boolean isSymbol(String unit) {
    return !unit.chars().allMatch(Character::isLetterOrDigit);
  }

  boolean isEmpty() {
    return cells.stream().allMatch(String::isEmpty);
  }

  /** Trims white space, and the invisible characters that pasted text often carries. */
  static String trim(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && isSpace(cell.charAt(start))) {
      start++;
    }
    while (start < end && isSpace(cell.charAt(end - 1))) {
      end--;
    }
    return cell.substring(start, end);
  }

  private static boolean isSpace(char letter) {
    return (letter <= ' ' || letter > '~') && EDGE_SPACE.matcher(String.valueOf(letter)).matches();
  }
}
