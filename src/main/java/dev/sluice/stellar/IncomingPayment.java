package dev.sluice.stellar;

import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A payment into the custody account from another address.
 *
 * @param from any kind of address: an account, a contract, a pool or a claimable balance
 * @param memo an M address's id reads as an id memo; bytes that are not text stay escaped
 */
public record IncomingPayment(
    String eventId,
    long ledger,
    Instant closedAt,
    String transactionHash,
    String from,
    Asset asset,
    Amount amount,
    @Nullable Memo memo) {

  public Optional<Tag> tag() {
    return Optional.ofNullable(memo).flatMap(Memo::tag);
  }
}
