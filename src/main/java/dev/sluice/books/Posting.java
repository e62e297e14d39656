package dev.sluice.books;

import dev.sluice.Internal;
import dev.sluice.http.Json;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import io.vertx.core.json.JsonObject;
import java.math.BigInteger;
import java.time.Instant;

/**
 * One holder's side of an entry. An entry's postings sum to zero.
 *
 * @param entry the entry's number; until it is stored, its place in the batch from 1
 * @param kind why the money moved, such as {@code stream.claim}
 * @param reference the id of the object that moved it
 * @param createdAt when it was booked; until it is stored, the replica's time
 */
public record Posting(
    long entry,
    String holder,
    Asset asset,
    long stroops,
    String kind,
    String reference,
    long ledger,
    Instant createdAt) {

  /** The API representation of an account's posting. */
  @Internal
  public JsonObject toJson() {
    return new Json()
        .put("entry", Long.toString(entry))
        .put("kind", kind)
        .put("reference", reference)
        .put("asset", asset)
        .put("amount", Amount.format(BigInteger.valueOf(stroops)))
        .put("ledger", ledger)
        .put("created_at", createdAt)
        .done();
  }
}
