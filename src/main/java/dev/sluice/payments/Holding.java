package dev.sluice.payments;

import dev.sluice.http.Json;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import io.vertx.core.json.JsonObject;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Funds held in a payment's escrow, in one asset. They are not yet the merchant's.
 *
 * @param late whether any of them arrived after the payment had failed
 * @param largest the largest single amount received
 * @param transactionHash the transaction of that largest amount, if it came from the chain
 */
public record Holding(
    Asset asset,
    Amount amount,
    Senders senders,
    boolean late,
    Amount largest,
    @Nullable String transactionHash) {

  /** Creates a holding of {@code amount}, which is all or some of what was received. */
  static Holding of(ReceivedPayment part, Amount amount, boolean late) {
    return new Holding(
        part.asset(),
        amount,
        Senders.of(part.sender(), amount),
        late,
        amount,
        part.transactionHash());
  }

  Holding plus(Holding more) {
    Holding larger = more.largest.exceeds(largest) ? more : this;
    return new Holding(
        asset,
        amount.plus(more.amount),
        senders.plus(more.senders),
        late || more.late,
        larger.largest,
        larger.transactionHash);
  }

  /** The sender of more than half of the amount, if there is one. */
  public Optional<String> sender() {
    return senders.majorityOf(amount);
  }

  /** Whether the whole amount came from one sender. */
  public boolean hasOneSender() {
    return senders.totals().containsValue(amount);
  }

  /** The stored form. The audit reads its {@code asset} and {@code stroops}. */
  public JsonObject encode() {
    return new Json()
        .put("asset", asset)
        .put("stroops", amount.stroops())
        .put("senders", senders.encode())
        .put("late", late)
        .put("largest_stroops", largest.stroops())
        .put("tx_hash", transactionHash)
        .done();
  }

  public static Holding decode(JsonObject stored) {
    return new Holding(
        Asset.of(stored.getString("asset")),
        new Amount(stored.getLong("stroops")),
        Senders.decode(stored.getJsonObject("senders")),
        stored.getBoolean("late"),
        new Amount(stored.getLong("largest_stroops")),
        stored.getString("tx_hash"));
  }
}
