package dev.sluice.limits;

import dev.sluice.money.Amount;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What one spender has sent in the last 24 hours. Amounts within the same five minutes are kept as
 * one part, which expires 24 hours after the last of them. So the row stays small, and an amount
 * never stops counting early.
 */
record Usage(String key, List<Part> parts) {
  static final Duration WINDOW = Duration.ofHours(24);
  private static final long PART_SECONDS = 300;

  record Part(long second, BigInteger stroops) {
    boolean covers(Instant time) {
      return second / PART_SECONDS == time.getEpochSecond() / PART_SECONDS;
    }

    boolean countsAt(Instant now) {
      return second + WINDOW.toSeconds() > now.getEpochSecond();
    }
  }

  static Usage none(String key) {
    return new Usage(key, List.of());
  }

  BigInteger totalAt(Instant now) {
    return parts.stream()
        .filter(part -> part.countsAt(now))
        .map(Part::stroops)
        .reduce(BigInteger.ZERO, BigInteger::add);
  }

  /**
   * Adds an amount that was sent at {@code time}, and drops the parts that expired by {@code now}.
   */
  Usage plus(Amount amount, Instant time, Instant now) {
    long second = time.getEpochSecond();
    BigInteger stroops = BigInteger.valueOf(amount.stroops());
    List<Part> next = new ArrayList<>();
    for (Part part : parts) {
      if (part.covers(time)) {
        second = Math.max(second, part.second());
        stroops = stroops.add(part.stroops());
      } else if (part.countsAt(now)) {
        next.add(part);
      }
    }
    next.add(new Part(second, stroops));
    return new Usage(key, next);
  }

  /** Takes back an amount that was added at {@code time}. */
  Usage minus(Amount amount, Instant time) {
    BigInteger stroops = BigInteger.valueOf(amount.stroops());
    return new Usage(
        key,
        parts.stream()
            .map(
                part ->
                    part.covers(time)
                        ? new Part(part.second(), part.stroops().subtract(stroops))
                        : part)
            .filter(part -> part.stroops().signum() > 0)
            .toList());
  }

  String encode() {
    return parts.stream()
        .map(part -> part.second() + ":" + part.stroops())
        .collect(Collectors.joining(" "));
  }

  static Usage decode(String key, String text) {
    return new Usage(
        key,
        Stream.of(text.split(" ", -1))
            .filter(pair -> !pair.isEmpty())
            .map(pair -> pair.split(":", 2))
            .map(pair -> new Part(Long.parseLong(pair[0]), new BigInteger(pair[1])))
            .toList());
  }
}
