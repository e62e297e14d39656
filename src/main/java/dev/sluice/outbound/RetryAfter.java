package dev.sluice.outbound;

import dev.sluice.Internal;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import org.jspecify.annotations.Nullable;

/** Reads the {@code Retry-After} header. */
@Internal
public final class RetryAfter {
  private RetryAfter() {}

  /** The wait, given in seconds or as a date, up to {@code max}. Any other value gives zero. */
  public static Duration parse(@Nullable String header, Instant now, Duration max) {
    if (header == null) {
      return Duration.ZERO;
    }

    try {
      long seconds =
          header.matches("[0-9]{1,18}")
              ? Long.parseLong(header)
              : DateTimeFormatter.RFC_1123_DATE_TIME.parse(header, Instant::from).getEpochSecond()
                  - now.getEpochSecond();
      return Duration.ofSeconds(Math.max(0, Math.min(seconds, max.toSeconds())));
    } catch (DateTimeParseException unreadable) {
      return Duration.ZERO;
    }
  }
}
