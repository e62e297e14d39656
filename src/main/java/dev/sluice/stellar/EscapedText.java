package dev.sluice.stellar;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Decodes SEP-51's string escapes, which let a JSON string hold arbitrary bytes. */
final class EscapedText {
  private static final Pattern ESCAPE = Pattern.compile("\\\\(x[0-9a-fA-F]{2}|[0tnr\\\\])");

  private EscapedText() {}

  /** The text itself if it is UTF-8 without control characters, otherwise the escaped form. */
  static String readable(String escaped) {
    String bytes =
        ESCAPE.matcher(escaped).replaceAll(m -> Matcher.quoteReplacement(unescape(m.group(1))));
    try {
      ByteBuffer raw = ByteBuffer.wrap(bytes.getBytes(StandardCharsets.ISO_8859_1));
      String text = UTF_8.newDecoder().decode(raw).toString();
      return text.chars().anyMatch(Character::isISOControl) ? escaped : text;
    } catch (CharacterCodingException notText) {
      return escaped;
    }
  }

  private static String unescape(String code) {
    return switch (code.charAt(0)) {
      case '0' -> "\0";
      case 't' -> "\t";
      case 'n' -> "\n";
      case 'r' -> "\r";
      case 'x' -> Character.toString(Integer.parseInt(code.substring(1), 16));
      default -> "\\";
    };
  }
}
