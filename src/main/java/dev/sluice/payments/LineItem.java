package dev.sluice.payments;

import dev.sluice.http.Fields;
import dev.sluice.http.Json;
import dev.sluice.money.Amount;
import io.vertx.core.json.JsonObject;
import java.util.List;

/** One line of an invoice. */
public record LineItem(String description, long quantity, Amount unitAmount) {
  private static final int MAX_ITEMS = 100;
  private static final long MAX_QUANTITY = 1_000_000_000;

  /** Parses {@code line_items}, and rejects a total that is zero or too large for an amount. */
  static List<LineItem> read(Fields body) {
    List<LineItem> items =
        body
            .objects("line_items", MAX_ITEMS, List.of("description", "quantity", "unit_amount"))
            .stream()
            .map(
                item ->
                    new LineItem(
                        item.required(
                            "description", Fields.text(Details.MAX_DESCRIPTION_CHARACTERS)),
                        item.number("quantity", 1, MAX_QUANTITY).orElse(1L),
                        item.required("unit_amount", Amount::parse)))
            .toList();
    try {
      if (total(items).isZero()) {
        throw body.invalid("line_items", "must add up to more than zero");
      }
    } catch (ArithmeticException overflow) {
      throw body.invalid("line_items", "must add up to at most " + Amount.MAX);
    }
    return items;
  }

  static Amount total(List<LineItem> items) {
    return items.stream().map(LineItem::amount).reduce(Amount.ZERO, Amount::plus);
  }

  public Amount amount() {
    return new Amount(Math.multiplyExact(quantity, unitAmount.stroops()));
  }

  /** The API's form, which is also the stored form. */
  JsonObject toJson() {
    return new Json()
        .put("description", description)
        .put("quantity", quantity)
        .put("unit_amount", unitAmount)
        .put("amount", amount())
        .done();
  }

  static LineItem decode(JsonObject stored) {
    return new LineItem(
        stored.getString("description"),
        stored.getLong("quantity"),
        Amount.parse(stored.getString("unit_amount")));
  }
}
