package dev.sluice.stellar;

import dev.sluice.Internal;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Money that left the custody account. A payment to itself and a fee refund are not debits.
 *
 * @param transactionHash the outer hash, for a fee bump; see {@link Rpc#innerHash}
 * @param to any kind of address for a transfer, the issuer for a burn, and otherwise null
 */
@Internal
public record CustodyDebit(
    String eventId,
    long ledger,
    Instant closedAt,
    String transactionHash,
    Kind kind,
    @Nullable String to,
    Asset asset,
    Amount amount) {

  /** The CAP-67 event that reported the debit. */
  public enum Kind {
    TRANSFER,
    /** A payment to the asset's issuer, or a call of its contract's {@code burn}. */
    BURN,
    CLAWBACK,
    /** A transaction fee, which a failed transaction pays too. */
    FEE
  }
}
