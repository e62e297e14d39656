package dev.sluice.ledger;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PollPaceTest {
  private static final long TIMER_MILLIS = 500;
  private static final int LEDGERS = 200;

  private final PollPace pace = new PollPace(Duration.ofSeconds(4));

  @ParameterizedTest
  @CsvSource({"5000, 1000, 5", "2500, 500, 3", "1000, 0, 1.1"})
  void itSkipsPollsButNeverTheOneThatWouldSeeALedger(
      long intervalMillis, int jitterMillis, double pollsPerLedger) {
    Random random = new Random(1);
    long closesAt = 123;
    long sequence = 0;
    int polls = 0;
    for (long now = 0; sequence < LEDGERS; now += TIMER_MILLIS) {
      boolean due = pace.isDue(MILLISECONDS.toNanos(now));
      polls += due ? 1 : 0;
      if (now >= closesAt) {
        assertThat(due).isTrue();
        pace.record(++sequence, MILLISECONDS.toNanos(now));
        closesAt += intervalMillis + random.nextInt(jitterMillis + 1);
      }
    }

    assertThat((double) polls / LEDGERS).isLessThan(pollsPerLedger);
  }

  @Test
  void theRestIsCappedAndEndsOnceLedgersComeInABurst() {
    for (int minute = 0; minute <= 5; minute++) {
      pace.record(minute, seconds(60 * minute));
    }
    assertThat(pace.isDue(seconds(303))).isFalse();
    assertThat(pace.isDue(seconds(304))).isTrue();

    pace.record(1005, seconds(304));

    assertThat(pace.isDue(seconds(304) + MILLISECONDS.toNanos(10))).isTrue();
  }

  private static long seconds(int count) {
    return Duration.ofSeconds(count).toNanos();
  }
}
