package dev.sluice.paywall;

import dev.sluice.http.Refusal;
import dev.sluice.outbound.BodyReader;
import java.util.HashMap;
import java.util.Map;

/** Limits the calls that a replica proxies at once, and the bytes that it buffers for them. */
final class ProxyLimiter {
  private static final int MAX_CALLS = 1024;
  private static final int MAX_CALLS_PER_PAYWALL = 256;
  private static final long MAX_BYTES = 64L << 20;

  private final Map<String, Integer> callsByPaywall = new HashMap<>();
  private int calls;
  private long bytes;

  /** One call's share of those limits. */
  final class Lease implements BodyReader.Budget {
    private final String paywall;
    private long held;
    private boolean released;

    private Lease(String paywall) {
      this.paywall = paywall;
    }

    @Override
    public void reserve(int more) {
      synchronized (ProxyLimiter.this) {
        if (released || bytes + more > MAX_BYTES) {
          throw overloaded();
        }
        bytes += more;
        held += more;
      }
    }

    void release() {
      synchronized (ProxyLimiter.this) {
        if (!released) {
          released = true;
          bytes -= held;
          calls--;
          callsByPaywall.computeIfPresent(paywall, (id, count) -> count == 1 ? null : count - 1);
        }
      }
    }
  }

  static int maxCalls() {
    return MAX_CALLS;
  }

  private static Refusal overloaded() {
    return Refusal.unavailable("overloaded", "too many calls are under way; try again shortly");
  }

  synchronized Lease lease(String paywall) {
    if (calls >= MAX_CALLS || callsByPaywall.getOrDefault(paywall, 0) >= MAX_CALLS_PER_PAYWALL) {
      throw overloaded();
    }
    calls++;
    callsByPaywall.merge(paywall, 1, Integer::sum);
    return new Lease(paywall);
  }
}
