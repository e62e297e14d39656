package dev.sluice.remittances;

import dev.sluice.config.Sha256;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * A pickup code hash (SHA-256). It is never logged, because a short code can be brute-forced from
 * it.
 */
public record Commitment(String hex) {
  private static final Pattern FORM = Pattern.compile("[0-9a-fA-F]{64}");
  private static final Pattern CONSOLE_CODE = Pattern.compile("[0-9a-fA-F]{12}");
  private static final Pattern SPACES = Pattern.compile("\\s", Pattern.UNICODE_CHARACTER_CLASS);

  public static Commitment parse(String text) {
    if (!FORM.matcher(text).matches()) {
      throw new IllegalArgumentException(
          "must be the SHA-256 of the pickup code, in 64 hex digits");
    }
    return new Commitment(text.toLowerCase(Locale.ROOT));
  }

  /**
   * Matches the code as it was typed. The console's codes are 12 lower-case hex digits, so text of
   * that form also matches in capitals or with spaces. No other code is forgiven anything.
   */
  boolean matches(String typed) {
    String compact = SPACES.matcher(typed).replaceAll("");
    return isHashOf(typed)
        || (CONSOLE_CODE.matcher(compact).matches() && isHashOf(compact.toLowerCase(Locale.ROOT)));
  }

  private boolean isHashOf(String code) {
    return MessageDigest.isEqual(HexFormat.of().parseHex(hex), Sha256.of(code));
  }

  @Override
  public String toString() {
    return "Commitment";
  }
}
