package dev.sluice.payments;

import dev.sluice.books.LedgerTime;
import dev.sluice.books.Work;
import dev.sluice.database.Ids;
import dev.sluice.http.Json;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One amount received for a payment. The API calls it a part.
 *
 * @param sender any kind of Stellar address, or the account that paid from its balance
 * @param closedAt when its ledger closed, which decides whether it is late
 */
record ReceivedPayment(
    String id,
    String payment,
    String sender,
    Asset asset,
    Amount amount,
    @Nullable String transactionHash,
    long ledger,
    Instant closedAt) {

  /** Creates one that is dated by the ledger that {@code work} is applying. */
  static ReceivedPayment arriving(
      Work work, String payment, String sender, Asset asset, Amount amount, @Nullable String hash) {
    LedgerTime ledger = work.ledger();
    return new ReceivedPayment(
        Ids.next("part"),
        payment,
        sender,
        asset,
        amount,
        hash,
        ledger.sequence(),
        ledger.closedAt());
  }

  JsonObject toJson() {
    return new Json()
        .put("id", id)
        .put("from", sender)
        .put("asset", asset)
        .put("amount", amount)
        .put("tx_hash", transactionHash)
        .put("ledger", ledger)
        .put("created_at", closedAt)
        .done();
  }
}
