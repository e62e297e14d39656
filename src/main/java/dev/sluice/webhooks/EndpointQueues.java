package dev.sluice.webhooks;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** The queues that this replica has leased, in the order in which they get memory. */
final class EndpointQueues {
  private final Map<String, EndpointQueue> byEndpoint = new LinkedHashMap<>();

  void addIfAbsent(EndpointQueue queue) {
    byEndpoint.putIfAbsent(queue.endpoint(), queue);
  }

  void remove(EndpointQueue queue) {
    byEndpoint.remove(queue.endpoint());
  }

  EndpointQueue get(String endpoint) {
    return requireNonNull(byEndpoint.get(endpoint));
  }

  int size() {
    return byEndpoint.size();
  }

  List<EndpointQueue> all() {
    return List.copyOf(byEndpoint.values());
  }

  List<EndpointQueue> where(Predicate<EndpointQueue> test) {
    return byEndpoint.values().stream().filter(test).toList();
  }

  /**
   * Gives the queues memory in turn, for one delivery at a time. A queue that is refused keeps its
   * place, and its account's other queues wait behind it, so small events cannot starve a large
   * one.
   *
   * @return whether any queue was refused
   */
  boolean shareMemory() {
    Set<String> refusedAccounts = new HashSet<>();
    Deque<EndpointQueue> turns = new ArrayDeque<>(where(EndpointQueue::wantsMemory));
    while (!turns.isEmpty()) {
      EndpointQueue queue = turns.remove();
      String account = queue.target().endpoint().account();
      if (refusedAccounts.contains(account) || !queue.tryHoldNext()) {
        refusedAccounts.add(account);
        continue;
      }

      remove(queue);
      addIfAbsent(queue);
      if (queue.wantsMemory()) {
        turns.add(queue);
      }
    }
    return !refusedAccounts.isEmpty();
  }
}
