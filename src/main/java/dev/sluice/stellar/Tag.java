package dev.sluice.stellar;

import java.math.BigInteger;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * An unsigned 64-bit number that identifies a deposit's recipient: an id memo, or an M address's
 * id.
 */
public record Tag(long bits) {
  private static final Pattern DIGITS = Pattern.compile("[0-9]{1,28}");

  public static Tag parse(String text) {
    return of(text)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "must be a whole number from 0 to 18446744073709551615, in a string"));
  }

  /** Parses a tag. Empty unless the text is only digits and fits in 64 bits. */
  public static Optional<Tag> of(String text) {
    if (!DIGITS.matcher(text).matches()) {
      return Optional.empty();
    }
    BigInteger number = new BigInteger(text);
    return number.bitLength() > Long.SIZE
        ? Optional.empty()
        : Optional.of(new Tag(number.longValue()));
  }

  BigInteger unsigned() {
    return new BigInteger(toString());
  }

  @Override
  public String toString() {
    return Long.toUnsignedString(bits);
  }
}
