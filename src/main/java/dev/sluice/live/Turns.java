package dev.sluice.live;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * A waiting line in which accounts take turns, and so do the members that each account has in it.
 */
final class Turns<T> {
  private final Function<T, String> accountOf;
  private final Map<String, Set<T>> byAccount = new LinkedHashMap<>();

  Turns(Function<T, String> accountOf) {
    this.accountOf = accountOf;
  }

  void add(T member) {
    byAccount.computeIfAbsent(accountOf.apply(member), first -> new LinkedHashSet<>(2)).add(member);
  }

  void remove(T member) {
    byAccount.computeIfPresent(
        accountOf.apply(member),
        (account, rest) -> rest.remove(member) && rest.isEmpty() ? null : rest);
  }

  /** Removes a member that has had its turn, and puts the rest of its account last. */
  void served(T member) {
    remove(member);
    String account = accountOf.apply(member);
    Set<T> rest = byAccount.remove(account);
    if (rest != null) {
      byAccount.put(account, rest);
    }
  }

  /** The next members that are ready. No account gets a second before every other has a first. */
  List<T> next(Predicate<T> ready, int perAccount, int total) {
    List<Iterator<T>> lines =
        byAccount.values().stream()
            .map(own -> own.stream().filter(ready).limit(perAccount).toList())
            .filter(own -> !own.isEmpty())
            .limit(total)
            .map(List::iterator)
            .toList();
    List<T> next = new ArrayList<>();
    for (int turn = 0; turn < perAccount; turn++) {
      for (Iterator<T> line : lines) {
        if (line.hasNext() && next.size() < total) {
          next.add(line.next());
        }
      }
    }
    return next;
  }
}
