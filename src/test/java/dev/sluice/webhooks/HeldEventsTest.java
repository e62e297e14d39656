package dev.sluice.webhooks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.events.Event;
import dev.sluice.memory.MemoryBudget;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Instant;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class HeldEventsTest {
  private static final long MEGABYTE = 1 << 20;

  private final MemoryBudget budget = new MemoryBudget(256 * MEGABYTE, new SimpleMeterRegistry());
  private final HeldEvents events = new HeldEvents(budget);

  @Test
  void anEventIsReadOnceAndItsMemoryIsGivenBackByTheLastHolder() {
    List<DueDelivery> due = List.of(due("a", 7, 1000), due("a", 7, 1000), due("b", 7, 1000));
    assertThat(due).allMatch(events::tryHold);
    assertThat(events.unread()).containsExactly(7L);

    events.put(new Event(7, "evt_7", "a.b", Instant.EPOCH, 1, List.of(), null, "{}"));
    assertThat(events.unread()).isEmpty();
    assertThat(events.payload(due.get(0)).orElseThrow())
        .isSameAs(events.payload(due.get(2)).orElseThrow());
    assertThat(budget.heldBytes(MemoryBudget.Use.WEBHOOKS)).isEqualTo(3000);

    due.forEach(events::release);
    assertThat(events.isEmpty()).isTrue();
    assertThat(budget.heldBytes(MemoryBudget.Use.WEBHOOKS)).isZero();
  }

  @Test
  void oneReadIsBoundedInBytes() {
    LongStream.range(0, 10).forEach(position -> events.tryHold(due("a", position, MEGABYTE)));

    assertThat(events.unread()).hasSize((int) (HeldEvents.MAX_READ_BYTES / MEGABYTE));
  }

  @Test
  void anAccountThatHasItsShareLeavesRoomForAnother() {
    assertThat(LongStream.range(0, 100).filter(each -> events.tryHold(due("a", 1, MEGABYTE))))
        .hasSize(16);
    assertThat(events.tryHold(due("b", 2, MEGABYTE))).isTrue();
  }

  @Test
  void anEventLargerThanTheLimitsIsTakenAlone() {
    assertThat(events.tryHold(due("a", 1, 20 * MEGABYTE))).isTrue();
    assertThat(events.tryHold(due("a", 1, 20 * MEGABYTE))).isFalse();
  }

  private static DueDelivery due(String account, long position, long bytes) {
    return new DueDelivery("whd", "whe", account, 0, 0, 0, true, position, bytes);
  }
}
