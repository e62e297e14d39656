package dev.sluice.paywall;

import dev.sluice.http.Refusal;
import dev.sluice.memory.MemoryBudget;
import dev.sluice.memory.Reservation;
import dev.sluice.outbound.BodyReader;
import java.util.HashMap;
import java.util.Map;

/** Limits the calls that a replica proxies at once, and the bytes that it buffers for them. */
final class ProxyLimiter {
  private static final int MAX_CALLS = 1024;
  private static final int MAX_CALLS_PER_PAYWALL = 256;

  private final MemoryBudget budget;
  private final Map<String, Integer> callsByPaywall = new HashMap<>();
  private int calls;

  /**
   * One call's share of those limits. A body is held twice, on the heap and in a socket's copy, and
   * the client and the merchant each answer for one. The merchant's paywalls have a share apart
   * from its account's, so that strangers cannot use up what its own requests need.
   */
  final class Lease implements BodyReader.Budget {
    private final String paywall;
    private final Reservation ofClient;
    private final Reservation ofMerchant;
    private boolean released;

    private Lease(String paywall, String merchant, String client) {
      this.paywall = paywall;
      this.ofClient = budget.open(MemoryBudget.Use.PROXY, client);
      this.ofMerchant = budget.open(MemoryBudget.Use.PROXY, "paywalls of " + merchant);
    }

    @Override
    public void reserve(int more) {
      if (!ofClient.tryGrow(more) || !ofMerchant.tryGrow(more)) {
        throw overloaded();
      }
    }

    void release() {
      ofClient.release();
      ofMerchant.release();
      synchronized (ProxyLimiter.this) {
        if (!released) {
          released = true;
          calls--;
          callsByPaywall.computeIfPresent(paywall, (id, count) -> count == 1 ? null : count - 1);
        }
      }
    }
  }

  ProxyLimiter(MemoryBudget budget) {
    this.budget = budget;
  }

  static int maxCalls() {
    return MAX_CALLS;
  }

  private static Refusal overloaded() {
    return Refusal.unavailable("overloaded", "too many calls are under way; try again shortly");
  }

  /** {@code client} is the caller's address. */
  synchronized Lease lease(String paywall, String merchant, String client) {
    if (calls >= MAX_CALLS || callsByPaywall.getOrDefault(paywall, 0) >= MAX_CALLS_PER_PAYWALL) {
      throw overloaded();
    }
    calls++;
    callsByPaywall.merge(paywall, 1, Integer::sum);
    return new Lease(paywall, merchant, client);
  }
}
