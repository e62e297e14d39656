package dev.sluice.paywall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.http.Refusal;
import dev.sluice.memory.MemoryBudget;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import org.junit.jupiter.api.Test;

class ProxyLimiterTest {
  private static final int MB = 1 << 20;

  @Test
  void neitherAClientNorAMerchantTakesTheMemoryOfOtherCalls() {
    MemoryBudget budget = new MemoryBudget(64L * MB, new SimpleMeterRegistry());
    ProxyLimiter limiter = new ProxyLimiter(budget);
    ProxyLimiter.Lease large = limiter.lease("a", "merchant", "192.0.2.1");
    ProxyLimiter.Lease sameClient = limiter.lease("b", "other", "192.0.2.1");
    ProxyLimiter.Lease sameMerchant = limiter.lease("c", "merchant", "192.0.2.2");
    ProxyLimiter.Lease unrelated = limiter.lease("b", "other", "192.0.2.3");
    large.reserve(20 * MB);

    assertThatThrownBy(() -> sameClient.reserve(3 * MB)).isInstanceOf(Refusal.class);
    assertThatThrownBy(() -> sameMerchant.reserve(3 * MB)).isInstanceOf(Refusal.class);
    unrelated.reserve(3 * MB);
    assertThat(budget.availableBytes("merchant")).isGreaterThan(3L * MB);

    large.release();
    sameMerchant.release();
    unrelated.release();
    assertThat(budget.heldBytes(MemoryBudget.Use.PROXY)).isZero();
  }
}
