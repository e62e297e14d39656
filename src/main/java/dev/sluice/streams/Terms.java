package dev.sluice.streams;

import dev.sluice.http.Metadata;
import dev.sluice.money.Asset;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The settings that are fixed when a stream opens.
 *
 * @param lowFundsLedgers how many ledgers before running dry to warn; null for a tenth of those
 *     left
 */
public record Terms(
    String payer,
    String recipient,
    Asset asset,
    OnDry onDry,
    @Nullable Long lowFundsLedgers,
    Metadata metadata,
    long startLedger,
    Instant createdAt) {

  /** How to treat the ledgers that pass while the deposit is used up. */
  public enum OnDry {
    /** They accrue as arrears, which the next top-up pays first. */
    ACCRUE,
    /** They earn nothing. Accrual restarts at the next top-up. */
    STOP
  }
}
