package dev.sluice.batches;

import dev.sluice.http.StrictJson;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import io.vertx.core.json.JsonObject;

/**
 * One row of a file, read.
 *
 * @param request the body of the single request; as text, since 50,000 parsed ones are large
 * @param amount what it takes from the sender's balance
 */
record BatchRow(long line, Asset asset, Amount amount, String request) {
  JsonObject fields() {
    return StrictJson.parseStored(request);
  }

  /** Leaves out the request, which may hold a beneficiary's details. */
  @Override
  public String toString() {
    return "line " + line;
  }
}
