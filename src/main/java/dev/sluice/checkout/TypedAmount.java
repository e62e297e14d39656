package dev.sluice.checkout;

import dev.sluice.money.Amount;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An amount as a customer types it. {@code checkout.js} previews it by the same rules. */
final class TypedAmount {
  private static final int MAX_CHARACTERS = 80;
  private static final Pattern AMBIGUOUS = Pattern.compile("[1-9]\\d{0,2},\\d{3}");
  private static final Pattern PLAIN = Pattern.compile("\\d+|\\d*[.,]\\d+");
  private static final Pattern GROUPED =
      Pattern.compile(
          "(?<whole>[1-9]\\d{0,2}(?<by>[.,'\u2019\\p{Zs}])(?:\\d{3}\\k<by>)*\\d{3})"
              + "(?<fraction>(?!\\k<by>)[.,]\\d+)?");

  private TypedAmount() {}

  /**
   * Reads a decimal point or comma, with or without thousands separators.
   *
   * @throws IllegalArgumentException with a message that completes a sentence about the field
   */
  static Amount parse(String typed) {
    String text = typed.strip();
    if (AMBIGUOUS.matcher(text).matches()) {
      throw new IllegalArgumentException(
          text + " could mean two things. Write " + text.replace(",", "") + " or " + text + "0");
    }
    Amount amount = Amount.parse("0" + withoutSeparators(text).replace(',', '.'));
    if (amount.isZero()) {
      throw new IllegalArgumentException("must be more than zero");
    }
    return amount;
  }

  private static String withoutSeparators(String text) {
    if (PLAIN.matcher(text).matches()) {
      return text;
    }
    Matcher grouped = GROUPED.matcher(text);
    if (text.length() > MAX_CHARACTERS || !grouped.matches()) {
      throw new IllegalArgumentException("must be a number such as 12.50 or 12,50");
    }
    return grouped.group("whole").replace(grouped.group("by"), "")
        + Objects.toString(grouped.group("fraction"), "");
  }
}
