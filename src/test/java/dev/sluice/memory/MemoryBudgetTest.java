package dev.sluice.memory;

import static dev.sluice.memory.MemoryBudget.Use.REQUESTS;
import static dev.sluice.memory.MemoryBudget.Use.SOCKETS;
import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MemoryBudgetTest {
  private static final long MB = 1 << 20;

  private final SimpleMeterRegistry meters = new SimpleMeterRegistry();
  private final MemoryBudget budget = new MemoryBudget(64 * MB, meters);

  @Test
  void aHolderTakesNoMoreThanItLeavesFreeOverAllUses() {
    assertThat(budget.tryReserve(REQUESTS, "a", 20 * MB)).isPresent();
    assertThat(budget.open(SOCKETS, "a").growBetween(1, 64 * MB)).isEqualTo(12 * MB);
    assertThat(budget.tryReserve(REQUESTS, "a", 1)).isEmpty();
    assertThat(budget.availableBytes("b")).isEqualTo(16 * MB);
    assertThat(meters.get("sluice.memory.refusals").tag("use", "requests").counter().count())
        .isEqualTo(1);
  }

  @Test
  void largeHoldersLeaveTheLastEighthToSmallOnes() {
    for (int holder = 0; holder < 100; holder++) {
      budget.open(REQUESTS, "greedy" + holder).growBetween(MB, 64 * MB);
    }

    assertThat(budget.heldBytes(REQUESTS)).isEqualTo(56 * MB);
    assertThat(budget.availableBytes("quiet")).isEqualTo(MemoryBudget.SMALL_HOLDER_BYTES);
  }

  @Test
  void aReleasedReservationHoldsNothingAgain() {
    Reservation reservation = budget.tryReserve(REQUESTS, "a", MB).orElseThrow();
    reservation.release();
    reservation.release();
    reservation.resize(MB);

    assertThat(reservation.tryGrow(1)).isFalse();
    assertThat(budget.availableBytes("a")).isEqualTo(budget.maxShareBytes());
  }

  @Test
  void threadsLoseNoBytes() {
    IntStream.range(0, 100_000)
        .parallel()
        .forEach(
            step -> {
              Reservation reservation = budget.open(REQUESTS, "holder" + step % 3);
              reservation.growBetween(1, step + 1);
              reservation.resize(step / 2);
              reservation.release();
            });

    assertThat(budget.heldBytes(REQUESTS)).isZero();
    assertThat(budget.availableBytes("holder0")).isEqualTo(32 * MB);
  }
}
