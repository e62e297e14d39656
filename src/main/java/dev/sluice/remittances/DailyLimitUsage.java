package dev.sluice.remittances;

import dev.sluice.accounts.AccountStore;
import dev.sluice.accounts.Identities;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What one {@linkplain Identities#person person} has sent in the last 24 hours of ledger time,
 * excluding refunded remittances.
 */
record DailyLimitUsage(String person, Map<Route, BigInteger> sent) {
  /** An asset, and a corridor as the sender named it. */
  record Route(Asset asset, Corridor corridor) {}

  /**
   * Loads the sender's usage only if a limit applies. Otherwise it takes no lock and reads no
   * history.
   */
  static void declare(Needs needs, String sender, Optional<Asset> asset, Corridor corridor) {
    needs
        .row(LimitStore.CURRENT)
        .flatMap(limits -> asset.map(known -> limits.covering(known, corridor)))
        .filter(covering -> !covering.isEmpty())
        .flatMap(covering -> needs.row(AccountStore.BY_ID, sender))
        .map(Identities::possiblePersons)
        .ifPresent(persons -> persons.forEach(person -> needs.row(LimitStore.USAGE, person)));
  }

  /**
   * Rejects an amount that would exceed a limit. Otherwise counts it, so that later commands in the
   * same commit see it.
   */
  static void spend(Work work, String sender, Asset asset, Corridor corridor, Amount amount) {
    List<Limit> limits = work.get(LimitStore.CURRENT).covering(asset, corridor);
    if (limits.isEmpty()) {
      return;
    }
    // A stale ledger would backdate the remittance, and it would leave the 24-hour window early.
    work.ledger().requireFresh();
    DailyLimitUsage usage =
        work.find(LimitStore.USAGE, Identities.of(work, sender).person()).orElseThrow();
    for (Limit limit : limits) {
      if (amount.exceeds(usage.remaining(limit))) {
        throw usage.exceeded(limit, corridor);
      }
    }
    work.put(LimitStore.USAGE, usage.plus(new Route(asset, corridor), amount));
  }

  /** May exceed the limit, if the limit was set or lowered after the money was sent. */
  BigInteger used(Limit limit) {
    return sent.entrySet().stream()
        .filter(entry -> limit.covers(entry.getKey().asset(), entry.getKey().corridor()))
        .map(Map.Entry::getValue)
        .reduce(BigInteger.ZERO, BigInteger::add);
  }

  Amount remaining(Limit limit) {
    BigInteger left = BigInteger.valueOf(limit.daily().stroops()).subtract(used(limit));
    return new Amount(left.max(BigInteger.ZERO).longValueExact());
  }

  private DailyLimitUsage plus(Route route, Amount amount) {
    Map<Route, BigInteger> more = new HashMap<>(sent);
    more.merge(route, BigInteger.valueOf(amount.stroops()), BigInteger::add);
    return new DailyLimitUsage(person, more);
  }

  private Refusal exceeded(Limit limit, Corridor named) {
    return Refusal.rule(
        "daily_limit_exceeded",
        "amount is more than the "
            + remaining(limit)
            + " "
            + limit.asset().code()
            + " left of the daily limit for "
            + limit.corridor()
            + (named.isNamedInFull() ? "" : "; if it goes elsewhere, give currency and country"));
  }
}
