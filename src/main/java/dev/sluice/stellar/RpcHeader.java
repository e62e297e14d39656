package dev.sluice.stellar;

import dev.sluice.Internal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The header that carries an RPC provider's key. {@code toString} hides the value. */
@Internal
public record RpcHeader(String name, String value) {
  private static final Pattern FORM =
      Pattern.compile("([A-Za-z0-9_-]{1,100}): *([!-~][ -~]{0,4095})");
  private static final Pattern RESERVED =
      Pattern.compile("(?i)host|connection|content-.*|transfer-encoding|accept-encoding");

  /** Reads {@code Name: value}. An error never quotes the text. */
  public static RpcHeader parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "must be one line of printable ASCII, as in \"X-Api-Key: your-key\"");
    }
    if (RESERVED.matcher(parts.group(1)).matches()) {
      throw new IllegalArgumentException("must not name a header that HTTP itself uses");
    }
    return new RpcHeader(parts.group(1), parts.group(2));
  }

  /** Hides the key in a provider's message, which may quote it without a scheme such as Bearer. */
  String redact(String message) {
    return message.replace(value.substring(value.lastIndexOf(' ') + 1), "[key]");
  }

  @Override
  public String toString() {
    return name;
  }
}
