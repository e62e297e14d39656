package dev.sluice.books;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * A batch's net change to one balance, and the range in which the stored balance must lie for the
 * batch's decisions to stay valid. Balances are read without a lock, so another batch may have
 * changed one since.
 */
record BalanceChange(Balance.Key key, long stroops, long least, long most) {

  /**
   * Sums the postings of each balance that existed when the batch read it.
   *
   * @param seen the balances as the batch read them
   * @param exact the balances whose exact amount a command read, and which therefore must not have
   *     changed
   */
  static List<BalanceChange> of(
      List<Posting> postings,
      Function<Balance.Key, Optional<Balance>> seen,
      Set<Balance.Key> exact) {
    Map<Balance.Key, BalanceChange> changes = new LinkedHashMap<>();
    for (Posting posting : postings) {
      Balance.Key key = new Balance.Key(posting.holder(), posting.asset());
      seen.apply(key)
          .map(balance -> balance.amount().stroops())
          .ifPresent(
              before ->
                  changes.put(
                      key,
                      changes
                          .getOrDefault(key, none(key, before, exact.contains(key)))
                          .plus(posting.stroops())));
    }
    return List.copyOf(changes.values());
  }

  private static BalanceChange none(Balance.Key key, long seen, boolean exact) {
    return exact
        ? new BalanceChange(key, 0, seen, seen)
        : new BalanceChange(key, 0, 0, Long.MAX_VALUE);
  }

  /** The balance must stay within bounds after every posting, not only after the last. */
  private BalanceChange plus(long posted) {
    long sum = stroops + posted;
    return new BalanceChange(
        key, sum, Math.max(least, -sum), sum > 0 ? Math.min(most, Long.MAX_VALUE - sum) : most);
  }
}
