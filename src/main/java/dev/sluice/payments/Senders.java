package dev.sluice.payments;

import dev.sluice.money.Amount;
import io.vertx.core.json.JsonObject;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The total that each sender has sent. At most {@value #MAX_KEPT} senders are kept, so that many
 * tiny payments cannot make it grow. A total can therefore be too low but never too high: a
 * majority sender can be missed, but a wrong one is never named.
 */
public record Senders(Map<String, Amount> totals) {
  static final int MAX_KEPT = 16;

  static Senders of(String sender, Amount amount) {
    return new Senders(Map.of(sender, amount));
  }

  /**
   * Adds more totals. When it is full, a new sender always replaces the smallest, so that a
   * customer who pays in small parts can still build up a total.
   */
  Senders plus(Senders more) {
    Map<String, Amount> next = new TreeMap<>(totals);
    more.totals.entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .forEach(
            sent -> {
              if (next.size() == MAX_KEPT && !next.containsKey(sent.getKey())) {
                next.remove(
                    Collections.min(next.entrySet(), Map.Entry.comparingByValue()).getKey());
              }
              next.merge(sent.getKey(), sent.getValue(), Amount::plus);
            });
    return new Senders(next);
  }

  /** The sender of more than half of {@code whole}. */
  Optional<String> majorityOf(Amount whole) {
    return totals.entrySet().stream()
        .filter(sent -> sent.getValue().exceeds(whole.minus(sent.getValue())))
        .map(Map.Entry::getKey)
        .findAny();
  }

  JsonObject encode() {
    JsonObject stored = new JsonObject();
    totals.forEach((sender, amount) -> stored.put(sender, amount.stroops()));
    return stored;
  }

  static Senders decode(JsonObject stored) {
    return new Senders(
        stored.fieldNames().stream()
            .collect(
                Collectors.toMap(sender -> sender, sender -> new Amount(stored.getLong(sender)))));
  }
}
