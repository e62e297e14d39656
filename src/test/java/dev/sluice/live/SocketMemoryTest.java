package dev.sluice.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.memory.MemoryBudget;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import org.junit.jupiter.api.Test;

class SocketMemoryTest {
  private final MemoryBudget budget = new MemoryBudget(4 << 20, new SimpleMeterRegistry());
  private final SocketMemory socket = SocketMemory.open(budget, "address").orElseThrow();

  @Test
  void aFullShareTakesNoSocketOrLargeMessageButStillAnOrdinaryState() {
    assertThat(socket.tryMoveTo("greedy")).isTrue();
    assertThat(socket.tryKeep(budget.availableBytes("greedy"))).isTrue();
    SocketMemory next = SocketMemory.open(budget, "address").orElseThrow();

    assertThat(next.tryMoveTo("greedy")).isFalse();
    assertThat(next.tryMoveTo("quiet")).isTrue();
    assertThat(socket.tryQueue(60_000)).isFalse();
    assertThat(next.tryQueue(60_000)).isTrue();
    assertThat(socket.tryQueue(1500)).isTrue();
    assertThat(socket.unsentChars()).isEqualTo(1500);
  }

  @Test
  void everythingIsGivenBackEvenIfWritesAndSignInEndAfterTheClose() {
    socket.queue(100_000);
    assertThat(held()).isGreaterThan(100_000);
    assertThat(socket.sent(100_000)).isZero();
    assertThat(held()).isEqualTo(SocketMemory.SOCKET_BYTES);
    socket.queue(100_000);

    socket.release();

    assertThat(socket.tryMoveTo("late")).isFalse();
    assertThat(socket.sent(100_000)).isZero();
    assertThat(held()).isZero();
  }

  private long held() {
    return budget.heldBytes(MemoryBudget.Use.SOCKETS);
  }
}
