package dev.sluice.reports;

import dev.sluice.http.Json;
import dev.sluice.money.Amount;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What each kind of holder had of each asset at one time. An asset's lines sum to zero. */
record TrialBalance(Map<String, List<Line>> assets) {
  record Line(String asset, String kind, BigInteger stroops) {}

  /** Keeps an asset whose lines are all zero, but not those lines. */
  static TrialBalance of(List<Line> lines) {
    Map<String, List<Line>> assets = new TreeMap<>();
    for (Line line : lines.stream().sorted(Comparator.comparing(Line::kind)).toList()) {
      List<Line> kept = assets.computeIfAbsent(line.asset(), asset -> new ArrayList<>());
      if (line.stroops().signum() != 0) {
        kept.add(line);
      }
    }
    return new TrialBalance(assets);
  }

  List<Json> toJson() {
    return assets.entrySet().stream()
        .map(asset -> toJson(asset.getKey(), asset.getValue()))
        .toList();
  }

  private static Json toJson(String asset, List<Line> lines) {
    List<Line> owed = lines.stream().filter(line -> HolderKinds.isOwed(line.kind())).toList();
    return new Json()
        .put("asset", asset)
        .put(
            "owed",
            Amount.format(
                owed.stream().map(Line::stroops).reduce(BigInteger.ZERO, BigInteger::add)))
        .put(
            "lines",
            owed.stream()
                .map(
                    line ->
                        new Json()
                            .put("kind", line.kind())
                            .put("amount", Amount.format(line.stroops())))
                .toList());
  }
}
