package dev.sluice.settlements;

import dev.sluice.http.Json;
import dev.sluice.money.Amount;
import io.vertx.core.json.JsonObject;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The amount that a settlement takes from one payment. It is negative if the payment was refunded
 * after an earlier settlement.
 *
 * @param whole whether this is the payment's entire unsettled amount
 */
record SettlementItem(String payment, long stroops, boolean whole) {

  static String encode(List<SettlementItem> items) {
    return items.stream()
        .map(item -> item.payment + ":" + item.stroops + ":" + item.whole)
        .collect(Collectors.joining(" "));
  }

  static List<SettlementItem> decode(String stored) {
    return Arrays.stream(stored.split(" "))
        .filter(text -> !text.isEmpty())
        .map(text -> text.split(":", 3))
        .map(
            parts ->
                new SettlementItem(
                    parts[0], Long.parseLong(parts[1]), Boolean.parseBoolean(parts[2])))
        .toList();
  }

  JsonObject toJson() {
    return new Json()
        .put("payment", payment)
        .put("amount", Amount.format(BigInteger.valueOf(stroops)))
        .done();
  }
}
