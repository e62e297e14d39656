package dev.sluice.webhooks;

import dev.sluice.config.Environment;
import dev.sluice.outbound.RetryAfter;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The waits between the attempts at one delivery. */
public record RetrySchedule(List<Duration> waits) {
  /**
   * The example in the Standard Webhooks specification: ten attempts in a little over three days.
   */
  public static final RetrySchedule STANDARD =
      parse("5,300,1800,7200,18000,36000,50400,72000,86400");

  private static final int MAX_WAITS = 100;
  private static final long MAX_WAIT_SECONDS = 604_800;
  private static final long MAX_RETRY_AFTER_SECONDS = 86_400;
  private static final int MAX_JITTER_PERCENT = 10;

  public static RetrySchedule parse(String text) {
    List<Duration> waits =
        Environment.listOf(
                wait -> Duration.ofSeconds(Environment.wholeNumber(wait, 0, MAX_WAIT_SECONDS)))
            .apply(text);
    if (waits.isEmpty() || waits.size() > MAX_WAITS) {
      throw new IllegalArgumentException(
          "must list 1 to " + MAX_WAITS + " waits, such as 5,300,1800");
    }
    return new RetrySchedule(waits);
  }

  /**
   * The wait after one more failure, or nothing if the retries are used up.
   *
   * @param asked the receiver's {@code Retry-After}, which can only lengthen the wait
   * @param jitter from 0 to 1; spreads out deliveries that failed together
   */
  Optional<Duration> waitAfter(int earlierFailures, Duration asked, double jitter) {
    if (earlierFailures >= waits.size()) {
      return Optional.empty();
    }
    long millis = Math.max(waits.get(earlierFailures).toMillis(), asked.toMillis());
    return Optional.of(
        Duration.ofMillis(millis + (long) (millis * MAX_JITTER_PERCENT * jitter / 100)));
  }

  /**
   * Reads {@code Retry-After}, in seconds or as a date, up to a day. Any other value gives zero.
   */
  static Duration retryAfter(@Nullable String header, Instant now) {
    return RetryAfter.parse(header, now, Duration.ofSeconds(MAX_RETRY_AFTER_SECONDS));
  }
}
