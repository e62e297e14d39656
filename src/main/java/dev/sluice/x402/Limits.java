package dev.sluice.x402;

import dev.sluice.Internal;
import java.time.Duration;

/**
 * The operator's limits on a settlement.
 *
 * @param feeCapStroops the highest fee for its whole transaction, resources included
 * @param channelWait how long it may wait for a free channel
 * @param ledgerInterval the estimated time between ledgers, for converting seconds to ledgers
 * @param outcomeWait how much longer than {@code channelWait} a request waits for the outcome
 */
public record Limits(
    long feeCapStroops,
    Duration channelWait,
    Duration ledgerInterval,
    @Internal Duration outcomeWait) {
  /** Longer than a transaction's lifetime, plus a few ledgers to prove that it is void. */
  @Internal public static final int FULL_OUTCOME_WAIT_MILLIS = 50_000;

  public Limits(long feeCapStroops, Duration channelWait, Duration ledgerInterval) {
    this(feeCapStroops, channelWait, ledgerInterval, Duration.ofMillis(FULL_OUTCOME_WAIT_MILLIS));
  }

  /**
   * Converts seconds to ledgers. Clients use an interval of whole seconds; rounding it down here
   * accepts their expiry whichever way they round.
   */
  long ledgersIn(long seconds) {
    long each = Math.max(1, ledgerInterval.toSeconds());
    return (seconds + each - 1) / each;
  }
}
