package dev.sluice.streams;

import dev.sluice.Internal;
import dev.sluice.http.Json;
import dev.sluice.money.Amount;
import org.jspecify.annotations.Nullable;

/**
 * How a stream's withdrawals are failing.
 *
 * @param undelivered what failed withdrawals left in the recipient's balance, and no later one has
 *     taken
 * @param failures how many have failed since one last arrived
 * @param ledger when the last one failed
 */
@Internal
public record Delivery(String failureCode, Amount undelivered, long failures, long ledger) {
  private static final int PROMPT_RETRIES = 10;

  /** About an hour. */
  private static final long SLOW_RETRY_LEDGERS = 720;

  static Delivery failed(@Nullable Delivery before, String code, Amount amount, long ledger) {
    if (before == null) {
      return new Delivery(code, amount, 1, ledger);
    }
    Amount undelivered = before.undelivered.plus(amount.min(before.undelivered.headroom()));
    return new Delivery(code, undelivered, before.failures + 1, ledger);
  }

  /** It counts as failing until the withdrawal that took the money arrives. */
  Delivery resent() {
    return new Delivery(failureCode, Amount.ZERO, failures, ledger);
  }

  /** The first ledger for a withdrawal that has nothing new to bring. */
  long retryLedger() {
    return failures < PROMPT_RETRIES ? ledger : ledger + SLOW_RETRY_LEDGERS;
  }

  Json toJson() {
    return new Json()
        .put("failure_code", failureCode)
        .put("undelivered", undelivered)
        .put("failures", failures);
  }
}
