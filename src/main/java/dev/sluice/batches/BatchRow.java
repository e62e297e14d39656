package dev.sluice.batches;

import dev.sluice.books.MaxFee;
import dev.sluice.http.StrictJson;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import io.vertx.core.json.JsonObject;

/**
 * One parsed row of a file.
 *
 * @param request the body of the equivalent single request, kept as text because 50,000 parsed
 *     bodies take too much memory
 * @param amount what the row debits from the sender's balance
 */
record BatchRow(long line, Asset asset, Amount amount, String request) {
  JsonObject fields() {
    return StrictJson.parseStored(request);
  }

  /** The same row, which fails if its fee has risen above this by the time that it runs. */
  BatchRow withMaxFee(Amount fee) {
    return new BatchRow(line, asset, amount, fields().put(MaxFee.FIELD, fee.toString()).encode());
  }

  BatchRow withoutMaxFee() {
    JsonObject fields = fields();
    return fields.remove(MaxFee.FIELD) == null
        ? this
        : new BatchRow(line, asset, amount, fields.encode());
  }

  /** Leaves out the request, which may hold a beneficiary's details. */
  @Override
  public String toString() {
    return "line " + line;
  }
}
