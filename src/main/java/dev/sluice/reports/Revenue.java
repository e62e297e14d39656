package dev.sluice.reports;

import dev.sluice.http.Json;
import dev.sluice.money.Amount;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The platform's income and costs in a period, ordered by asset, day and kind. */
record Revenue(List<Item> items) {
  static final String COMMISSIONS = "commissions";
  static final String NETWORK_FEES = "network_fees";
  static final String CSV_COLUMNS = "date,asset,kind,credit,debit";

  /** A day's total of one kind. A cost is negative. */
  record Item(String asset, LocalDate day, String kind, BigInteger stroops) {}

  List<Json> toJson() {
    List<Json> assets = new ArrayList<>();
    groups(items, Item::asset)
        .forEach(
            (asset, all) -> {
              List<Json> days = new ArrayList<>();
              groups(all, Item::day)
                  .forEach((day, its) -> days.add(totals(new Json().put("date", day), its)));
              assets.add(totals(new Json().put("asset", asset), all).put("days", days));
            });
    return assets;
  }

  String toCsv() {
    return items.stream()
        .map(
            item ->
                Csv.row(
                    item.day(),
                    item.asset(),
                    item.kind(),
                    Csv.credit(item.stroops()),
                    Csv.debit(item.stroops())))
        .collect(Collectors.joining());
  }

  private static Json totals(Json json, List<Item> items) {
    Map<String, BigInteger> byKind = new TreeMap<>();
    items.forEach(item -> byKind.merge(item.kind(), item.stroops(), BigInteger::add));
    BigInteger commissions =
        Objects.requireNonNullElse(byKind.remove(COMMISSIONS), BigInteger.ZERO).negate();
    BigInteger network =
        Objects.requireNonNullElse(byKind.remove(NETWORK_FEES), BigInteger.ZERO).negate();
    BigInteger fees = byKind.values().stream().reduce(BigInteger.ZERO, BigInteger::add);
    return json.put("fees", Amount.format(fees))
        .put(
            "kinds",
            byKind.entrySet().stream()
                .map(
                    kind ->
                        new Json()
                            .put("kind", kind.getKey())
                            .put("amount", Amount.format(kind.getValue())))
                .toList())
        .put(COMMISSIONS, Amount.format(commissions))
        .put(NETWORK_FEES, Amount.format(network))
        .put("net", Amount.format(fees.subtract(commissions).subtract(network)));
  }

  private static <K> Map<K, List<Item>> groups(List<Item> items, Function<Item, K> key) {
    return items.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }
}
