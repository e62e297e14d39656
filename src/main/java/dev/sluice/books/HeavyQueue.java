package dev.sluice.books;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The heavy commands that wait. Their sources take turns, so that one account's or one job's
 * backlog does not delay another's. Used only on the books' event loop.
 */
final class HeavyQueue {
  /** In the order of their turns. No queue is empty. */
  private final Map<Object, Deque<PendingCommand<?>>> bySource = new LinkedHashMap<>();

  void add(PendingCommand<?> pending) {
    bySource.computeIfAbsent(pending.source(), first -> new ArrayDeque<>()).add(pending);
  }

  /** Returns commands that were taken and did not fit. They have the next turns. */
  void putBack(List<PendingCommand<?>> deferred) {
    if (deferred.isEmpty()) {
      return;
    }
    Map<Object, Deque<PendingCommand<?>>> others = new LinkedHashMap<>(bySource);
    bySource.clear();
    deferred.forEach(this::add);
    others.forEach(
        (source, queue) ->
            bySource.computeIfAbsent(source, first -> new ArrayDeque<>()).addAll(queue));
  }

  boolean hasSourceOf(PendingCommand<?> pending) {
    return bySource.containsKey(pending.source());
  }

  /** Takes the next command, and as many more as are expected to fit in a commit with it. */
  List<PendingCommand<?>> take(int most) {
    List<PendingCommand<?>> taken = new ArrayList<>();
    Weight total = Weight.NONE;
    while (!bySource.isEmpty() && taken.size() < most) {
      Object source = bySource.keySet().iterator().next();
      Deque<PendingCommand<?>> queue = requireNonNull(bySource.get(source));
      total = total.plus(queue.getFirst().weight());
      if (!taken.isEmpty() && !Lane.HEAVY.holds(total)) {
        break;
      }
      taken.add(queue.removeFirst());
      bySource.remove(source);
      if (!queue.isEmpty()) {
        bySource.put(source, queue);
      }
    }
    return taken;
  }
}
