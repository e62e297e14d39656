package dev.sluice.events;

import dev.sluice.Internal;
import java.util.regex.Pattern;

/**
 * An event type such as {@code stream.claimed}, a family such as {@code stream.*}, or {@code *}.
 */
public record TypePattern(String text) {
  public static final TypePattern ANY = new TypePattern("*");

  private static final Pattern FORM =
      Pattern.compile("\\*|[a-z0-9_]{1,40}\\.(\\*|[a-z0-9_]{1,40})");

  public static TypePattern parse(String text) {
    if (!FORM.matcher(text).matches()) {
      throw new IllegalArgumentException("must be a type such as stream.claimed, stream.* or *");
    }
    return new TypePattern(text);
  }

  public boolean matches(String type) {
    return text.endsWith("*")
        ? type.regionMatches(0, text, 0, text.length() - 1)
        : type.equals(text);
  }

  /** The same test as a pattern for SQL's {@code like}. */
  @Internal
  public String like() {
    return text.replace("_", "\\_").replace('*', '%');
  }

  @Override
  public String toString() {
    return text;
  }
}
