package dev.sluice.batches;

import dev.sluice.http.Refusal;
import dev.sluice.http.StrictJson;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Converts a cell to the value of the equivalent field in a single request. */
record CellReader(AmountParser amounts, boolean verbatim) {
  /**
   * The {@code ="0123"} form, which exports use to stop a spreadsheet from reading digits as a
   * number.
   */
  private static final Pattern KEPT_AS_TEXT = Pattern.compile("=\"([^\"]+)\"");

  private static final Pattern WHOLE = Pattern.compile("(\\d{1,18})(?:[.,]00?)?");

  static boolean flag(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "yes", "1" -> true;
      case "false", "no", "0" -> false;
      default -> throw new IllegalArgumentException("must be true or false");
    };
  }

  /** Throws a {@link Refusal} that names the column and the cause. */
  Object read(Column column, String written, Line.CellType stored) {
    if (stored == Line.CellType.UNCALCULATED) {
      throw Refusal.rule(
          "mangled_text",
          column.name() + " is a formula with no result; open the workbook and save it again");
    }
    Matcher kept = KEPT_AS_TEXT.matcher(written);
    boolean isKept = kept.matches();
    String cell = isKept ? kept.group(1) : written;
    if (!verbatim && !isKept) {
      requireIntact(column, cell, stored);
    }
    try {
      return switch (column.type()) {
        case TEXT, MEMO, DETAIL -> cell;
        case CHOICE -> cell.toLowerCase(Locale.ROOT);
        case CODE -> cell.toUpperCase(Locale.ROOT);
        case AMOUNT ->
            stored == Line.CellType.NUMBER
                ? AmountParser.readNumber(column.name(), cell)
                : amounts.read(column.name(), cell);
        case NUMBER -> whole(stored == Line.CellType.NUMBER ? cell : amounts.ungroupedWhole(cell));
        case FLAG -> flag(cell);
        case TIME -> TimeParser.read(column.name(), cell);
        case JSON, OPEN_OBJECT -> json(column, cell);
      };
    } catch (IllegalArgumentException e) {
      throw Refusal.invalid(column.name(), String.valueOf(e.getMessage()));
    }
  }

  /**
   * Rejects a cell that a spreadsheet has damaged. The error does not quote a detail cell, because
   * responses may be stored and a beneficiary's details must stay encrypted.
   */
  private static void requireIntact(Column column, String cell, Line.CellType stored) {
    Optional<String> trace =
        switch (column.type()) {
          case MEMO ->
              SpreadsheetDamage.ofMemo(cell, stored)
                  .map(cause -> FileError.quote(cell) + " " + cause);
          case DETAIL -> SpreadsheetDamage.ofDetail(cell, stored);
          default -> Optional.empty();
        };
    if (trace.isPresent()) {
      throw Refusal.rule(
          "mangled_text",
          column.name()
              + " "
              + trace.get()
              + ". Format the column as text and enter it again, or set the option verbatim if it is right");
    }
  }

  private static Long whole(String cell) {
    Matcher whole = WHOLE.matcher(cell);
    if (!whole.matches()) {
      throw new IllegalArgumentException("must be a whole number with no separators");
    }
    return Long.valueOf(whole.group(1));
  }

  private static Object json(Column column, String cell) {
    String form =
        column.type() == Column.Type.JSON
            ? "must be JSON, as in the single request"
            : "must be a JSON object; or give each part a column such as "
                + column.name()
                + ".name";
    try {
      JsonObject wrapped = StrictJson.parse(Buffer.buffer("{\"cell\":" + cell + "}"));
      Object value = wrapped.getValue("cell");
      if (wrapped.size() > 1 || value == null) {
        throw new IllegalArgumentException(form);
      }
      return value;
    } catch (Refusal notJson) {
      throw new IllegalArgumentException(form, notJson);
    }
  }
}
