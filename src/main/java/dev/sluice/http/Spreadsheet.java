package dev.sluice.http;

import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Keeps users' text from running as a formula in a CSV download. */
public final class Spreadsheet {
  /**
   * Matches a formula at the start of a cell, or after a character that spreadsheets in some
   * locales treat as a separator.
   */
  private static final Pattern FORMULA_START =
      Pattern.compile("(?<=^|[;\\t\\r\\n])(?=[\\s\\p{Z}\\p{C}\"]*[=+\\-@＝＋－＠])|^(?=[\\t\\r\\n])");

  private Spreadsheet() {}

  /** Inserts an apostrophe before each formula, so that a spreadsheet reads it as text. */
  public static String inert(@Nullable Object cell) {
    return FORMULA_START.matcher(Objects.toString(cell, "")).replaceAll("'");
  }
}
