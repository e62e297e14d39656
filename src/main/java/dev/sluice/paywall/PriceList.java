package dev.sluice.paywall;

import dev.sluice.http.Refusal;
import io.vertx.core.json.JsonArray;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A paywall's prices. A route with several can be paid in any one of their assets. */
record PriceList(List<Price> all) {
  static final int MAX_PRICES = 200;

  /** Rejects two prices that would make a call's cost ambiguous. */
  static PriceList of(List<Price> prices) {
    Map<String, List<Price>> byRoute = new HashMap<>();
    for (int index = 0; index < prices.size(); index++) {
      Price price = prices.get(index);
      List<Price> earlier =
          byRoute.computeIfAbsent(price.route().identity(), first -> new ArrayList<>());
      if (!earlier.stream().allMatch(other -> areAlternatives(price, other))) {
        throw Refusal.invalid(
            "prices[" + index + "]",
            "repeats a route; only a price in another asset may, with the path spelt the same");
      }
      earlier.add(price);
    }
    return new PriceList(List.copyOf(prices));
  }

  /**
   * The prices of the route that a call belongs to, or none if no route has it. A broad route, such
   * as a free one for everything, never matches an alternative spelling of a narrower route that
   * has a price.
   */
  List<Price> of(String method, RequestPath path) {
    List<String> folded = path.folded();
    Optional<Route> exact =
        all.stream()
            .map(Price::route)
            .filter(route -> route.matchesExactly(method, path))
            .max(Route.SPECIFICITY);
    if (exact.isEmpty()) {
      return List.of();
    }
    List<Route> looseMatches =
        all.stream()
            .filter(price -> !price.isFree())
            .map(Price::route)
            .filter(route -> Route.SPECIFICITY.compare(route, exact.get()) > 0)
            .filter(route -> route.matchesLoosely(method, folded))
            .distinct()
            .toList();
    List<Price> own = pricesOf(exact.get());
    if (looseMatches.isEmpty()) {
      return own;
    }
    // The upstream may read it as either of two priced routes, and their prices may differ.
    if (looseMatches.size() > 1 || own.stream().anyMatch(price -> !price.isFree())) {
      throw Refusal.invalid(
          "path", "could be read as " + looseMatches.get(0).path() + "; spell it exactly so");
    }
    return pricesOf(looseMatches.get(0));
  }

  JsonArray toJson() {
    return new JsonArray(all.stream().map(Price::toJson).toList());
  }

  private List<Price> pricesOf(Route route) {
    return all.stream().filter(price -> price.route().equals(route)).toList();
  }

  private static boolean areAlternatives(Price one, Price other) {
    return one.route().equals(other.route())
        && !one.isFree()
        && !other.isFree()
        && !one.asset().equals(other.asset());
  }
}
