package dev.sluice.http;

import static dev.sluice.memory.MemoryBudget.Use.REQUESTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.memory.MemoryBudget;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.vertx.core.buffer.Buffer;
import org.junit.jupiter.api.Test;

class RequestMemoryTest {
  private final MemoryBudget budget = new MemoryBudget(8 << 20, new SimpleMeterRegistry());
  private final RequestMemory memory = new RequestMemory(budget);

  @Test
  void onlyAnAdminsStopGetsThroughWhenItsOwnShareIsUsed() {
    budget.open(REQUESTS, "admin").resize(budget.maxShareBytes());

    assertThatThrownBy(() -> new RequestMemory(budget).admit("admin", false))
        .hasMessageContaining("try again");
    memory.admit("admin", true);
    memory.receive(100);
    assertThat(memory.heldBytes()).isGreaterThan(100);
  }

  @Test
  void jsonCostsByItsValuesAndAStringIsOneValue() {
    String objects = "{},".repeat(100_000);
    memory.admit("a", false);

    memory.reserveParsed(Buffer.buffer("{\"a\":\"\\\"" + objects + "\"}"));
    assertThatThrownBy(() -> memory.reserveParsed(Buffer.buffer("{\"a\":[" + objects + "{}]}")))
        .isInstanceOfSatisfying(
            Refusal.class, refusal -> assertThat(refusal.code()).isEqualTo("body_too_large"));
  }

  @Test
  void aResponseThatMustBeSentIsCountedUntilItIsReleased() {
    Reply large = Reply.json(200, Buffer.buffer(new byte[3 << 20]));
    memory.admit("a", false);

    assertThatThrownBy(() -> memory.requireRoomFor(large)).isInstanceOf(Refusal.class);
    memory.keepOnly(large);
    assertThat(budget.availableBytes("a")).isZero();
    memory.release();
    assertThat(budget.heldBytes(REQUESTS)).isZero();
  }
}
