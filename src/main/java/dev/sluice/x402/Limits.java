package dev.sluice.x402;

import java.time.Duration;

/**
 * The operator's limits on a settlement.
 *
 * @param feeCapStroops the highest fee for its whole transaction, resources included
 * @param channelWait how long it may wait for a free channel
 * @param ledgerInterval the estimated time between ledgers, for converting seconds to ledgers
 */
public record Limits(long feeCapStroops, Duration channelWait, Duration ledgerInterval) {
  /**
   * Converts seconds to ledgers. Clients use an interval of whole seconds; rounding it down here
   * accepts their expiry whichever way they round.
   */
  long ledgersIn(long seconds) {
    long each = Math.max(1, ledgerInterval.toSeconds());
    return (seconds + each - 1) / each;
  }
}
