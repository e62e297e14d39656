package dev.sluice.limits;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.money.Amount;
import java.math.BigInteger;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class UsageTest {
  private static final Instant NOON = Instant.parse("2026-01-01T12:00:00Z");

  @Test
  void anAmountCountsForTwentyFourHoursAndNeverLess() {
    Instant later = NOON.plusSeconds(200);
    Usage usage =
        Usage.none("key").plus(new Amount(5), NOON, NOON).plus(new Amount(7), later, later);

    assertThat(usage.totalAt(later.plus(Usage.WINDOW).minusSeconds(1))).isEqualTo(12);
    assertThat(usage.totalAt(later.plus(Usage.WINDOW))).isZero();
    assertThat(usage.minus(new Amount(5), NOON).totalAt(later)).isEqualTo(7);
  }

  @Test
  void theRowStaysSmallAndItsTotalDoesNotOverflow() {
    Usage usage = Usage.none("key");
    Instant now = NOON;
    for (int minute = 0; minute < 3000; minute++) {
      now = now.plusSeconds(60);
      usage = usage.plus(Amount.MAX, now, now);
    }

    assertThat(usage.parts()).hasSizeLessThanOrEqualTo(289);
    assertThat(usage.totalAt(now).divide(BigInteger.valueOf(Long.MAX_VALUE)).intValue())
        .isBetween(1440, 1445);
    assertThat(Usage.decode("key", usage.encode())).isEqualTo(usage);
  }
}
