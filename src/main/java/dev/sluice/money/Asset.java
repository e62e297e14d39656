package dev.sluice.money;

import java.util.regex.Pattern;

/**
 * A Stellar asset: XLM, or a code with its issuer. Anyone can issue any code, so a code alone does
 * not identify an asset.
 */
public record Asset(String code, String issuer) {
  public static final Asset NATIVE = new Asset("XLM", "");

  private static final Pattern ISSUED = Pattern.compile("[A-Za-z0-9]{1,12}:G[A-Z2-7]{55}");

  /**
   * Reads {@code native} or {@code CODE:ISSUER}. The issuer's checksum is not checked here.
   *
   * @throws IllegalArgumentException with a message that completes a sentence about the field
   */
  public static Asset parse(String text) {
    if (!text.equals("native") && !ISSUED.matcher(text).matches()) {
      throw new IllegalArgumentException("must be \"native\" or CODE:ISSUER");
    }
    return of(text);
  }

  /**
   * Reads what {@link #toString} wrote, or {@code XLM}.
   *
   * @throws IllegalArgumentException for other text with no issuer, so that a damaged row is never
   *     paid in XLM
   */
  public static Asset of(String stored) {
    int colon = stored.indexOf(':');
    if (colon > 0 && colon < stored.length() - 1) {
      return new Asset(stored.substring(0, colon), stored.substring(colon + 1));
    }
    if (stored.equals("native") || stored.equals(NATIVE.code())) {
      return NATIVE;
    }
    throw new IllegalArgumentException("an asset must be \"native\" or CODE:ISSUER");
  }

  public boolean isNative() {
    return issuer.isEmpty();
  }

  @Override
  public String toString() {
    return isNative() ? "native" : code + ":" + issuer;
  }
}
