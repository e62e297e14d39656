package dev.sluice.remittances;

import dev.sluice.http.Refusal;
import dev.sluice.money.Asset;
import java.util.ArrayList;
import java.util.List;

/** Every daily limit, in the order of their keys. */
record Limits(List<Limit> all) {
  /** Bounded because every commit that creates a remittance reads all limits. */
  static final int MAX = 500;

  List<Limit> covering(Asset asset, Corridor corridor) {
    return all.stream().filter(limit -> limit.covers(asset, corridor)).toList();
  }

  Limits with(Limit limit) {
    List<Limit> next = new ArrayList<>(without(limit).all());
    next.add(limit);
    if (next.size() > MAX) {
      throw Refusal.rule("too_many_limits", "a gateway has at most " + MAX + " limits; remove one");
    }
    return new Limits(List.copyOf(next));
  }

  Limits without(Limit limit) {
    return new Limits(all.stream().filter(other -> !other.key().equals(limit.key())).toList());
  }
}
