package dev.sluice.checkout;

import dev.sluice.database.Ids;
import dev.sluice.http.Call;
import dev.sluice.http.Reply;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A random value that stands for one buyer on the pages of links. The form carries it, so that two
 * submissions open one payment. A cookie carries it too, so that a later visit finds that payment.
 */
final class BuyerToken {
  private static final String COOKIE = "sluice_buyer";
  private static final int CHARACTERS = 26;
  private static final Duration LIFETIME = Duration.ofDays(7);
  private static final String FORM = "[0-9A-Za-z_-]{20,64}";
  private static final Pattern IN_COOKIES =
      Pattern.compile("(?:^|[;,] *)" + COOKIE + "=(" + FORM + ")(?:[;,]|$)");

  private BuyerToken() {}

  /** The form's token, or else the cookie's, or else a new one. */
  static String of(Call call) {
    return call.body()
        .optional("buyer", BuyerToken::parse)
        .or(
            () ->
                call.header("Cookie")
                    .map(IN_COOKIES::matcher)
                    .filter(Matcher::find)
                    .map(found -> found.group(1)))
        .orElseGet(() -> Ids.random(CHARACTERS));
  }

  /** The cookie names no path, so a browser sends it only to the pages of links. */
  static Reply remember(Reply reply, String token, String siteUrl) {
    String secure = siteUrl.startsWith("https:") ? "; Secure" : "";
    return reply.withHeader(
        "set-cookie",
        COOKIE
            + "="
            + token
            + "; Max-Age="
            + LIFETIME.toSeconds()
            + "; HttpOnly; SameSite=Lax"
            + secure);
  }

  private static String parse(String text) {
    if (!text.matches(FORM)) {
      throw new IllegalArgumentException("must be 20 to 64 letters, digits, - or _");
    }
    return text;
  }
}
