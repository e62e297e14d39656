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

  public static Commitment parse(String text) {
    if (!FORM.matcher(text).matches()) {
      throw new IllegalArgumentException(
          "must be the SHA-256 of the pickup code, in 64 hex digits");
    }
    return new Commitment(text.toLowerCase(Locale.ROOT));
  }

  boolean matches(String code) {
    return MessageDigest.isEqual(HexFormat.of().parseHex(hex), Sha256.of(code));
  }

  @Override
  public String toString() {
    return "Commitment";
  }
}
