package dev.sluice.settlements;

import dev.sluice.http.Json;
import dev.sluice.money.Amount;
import io.vertx.core.json.JsonObject;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/**
 * What a settlement takes from one payment: less than zero if it was refunded after an earlier one.
 *
 * @param whole whether that is all that the payment had to settle
 */
record SettlementItem(String payment, long stroops, boolean whole) {

  static String encode(List<SettlementItem> lines) {
    return lines.stream()
        .map(line -> line.payment + ":" + line.stroops + ":" + line.whole)
        .collect(Collectors.joining(" "));
  }

  static List<SettlementItem> decode(String stored) {
    return Arrays.stream(stored.split(" "))
        .map(item -> item.split(":", 3))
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
