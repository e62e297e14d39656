package dev.sluice.paywall;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * The part of a call's path beneath its paywall. Servers disagree on what a path means, so a path
 * that could lead elsewhere is rejected. Any other has two readings: {@link #exact} and {@link
 * #folded}.
 *
 * @param raw as received, which is also what the upstream gets
 * @param exact its segments, decoded
 */
record RequestPath(String raw, List<String> exact) {
  private static final int MAX_CHARACTERS = 1000;
  private static final Pattern FORM = Pattern.compile("[A-Za-z0-9._~!$&'()*+,;=:@%/\\[\\]|^-]*");
  private static final Pattern UNSAFE =
      Pattern.compile("[/\\\\?#\\p{Cc}\\uFFFD]|%(u|\\p{XDigit}{2})", Pattern.CASE_INSENSITIVE);

  /** The empty path: a call to the paywall's base URL, which goes to the upstream's base URL. */
  static final RequestPath NONE = new RequestPath("", List.of());

  /** Throws IllegalArgumentException with a message that completes a sentence about the path. */
  static RequestPath parse(String raw) {
    if (raw.length() > MAX_CHARACTERS || !FORM.matcher(raw).matches() || !raw.startsWith("/")) {
      throw new IllegalArgumentException(
          "must start with / and have at most " + MAX_CHARACTERS + " characters that a URL allows");
    }
    List<String> segments =
        Arrays.stream(raw.substring(1).split("/", -1)).map(RequestPath::decode).toList();
    for (int index = 0; index < segments.size(); index++) {
      String segment = segments.get(index);
      boolean last = index == segments.size() - 1;
      boolean trailingSlash = segment.isEmpty() && last;
      // Some servers end the whole path at a semicolon.
      if (segment.contains(";") && !last) {
        throw new IllegalArgumentException("can have ; only in its last segment");
      }
      if (UNSAFE.matcher(Normalizer.normalize(segment, Normalizer.Form.NFKC)).find()
          || (fold(segment).isEmpty() && !trailingSlash)) {
        throw new IllegalArgumentException(
            "must have no empty or dot segment, and no encoded /, \\, ?, #, escape or control character");
      }
    }
    return new RequestPath(raw, raw.equals("/") ? List.of() : segments);
  }

  /** Its segments as the most lenient server would read them. */
  List<String> folded() {
    return exact.stream().map(RequestPath::fold).filter(segment -> !segment.isEmpty()).toList();
  }

  /** Without case, accents, look-alike forms, ;parameters, or the padding that servers trim. */
  static String fold(String segment) {
    return Normalizer.normalize(segment, Normalizer.Form.NFKD)
        .replaceAll("[\\p{M}\\p{Cf}]", "")
        .toUpperCase(Locale.ROOT)
        .toLowerCase(Locale.ROOT)
        .replaceAll("(?s)(;|::).*", "")
        .replaceAll("^[\\p{Z}+]+|[\\p{Z}+.]+$", "");
  }

  private static String decode(String segment) {
    try {
      return URLDecoder.decode(segment.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("has a % that two hex digits do not follow", e);
    }
  }
}
