package dev.sluice.sandbox;

import java.util.ArrayList;
import java.util.List;

/** Collects the matching events after a cursor, in chain order, up to a limit. */
final class EventPage {
  record Item(EventId id, ContractEvent event, AppliedTransaction transaction) {}

  private final EventId after;
  private final List<EventFilter> filters;
  private final long limit;
  private final List<Item> items = new ArrayList<>();

  EventPage(EventId after, List<EventFilter> filters, long limit) {
    this.after = after;
    this.filters = filters;
    this.limit = limit;
  }

  List<Item> items() {
    return items;
  }

  boolean isFull() {
    return items.size() >= limit;
  }

  /** Scans one ledger: all of its fees, then each transaction's own events. */
  void scan(List<AppliedTransaction> transactions) {
    long ledger = transactions.get(0).ledger();
    // Skip ahead to the cursor, so that paging through one large ledger takes linear time.
    boolean resumes = ledger == after.ledger();
    long firstFee = !resumes ? 0 : after.transaction() == 0 ? after.event() : transactions.size();
    for (long index = firstFee; index < transactions.size() && !isFull(); index++) {
      AppliedTransaction transaction = transactions.get((int) index);
      offer(new EventId(ledger, 0, 0, index), transaction.feeEvent(), transaction);
    }
    int first = resumes ? Math.max(0, after.transaction() - 1) : 0;
    for (int index = first; index < transactions.size() && !isFull(); index++) {
      scanOperations(transactions.get(index));
    }
  }

  private void scanOperations(AppliedTransaction transaction) {
    for (int operation = 0; operation < transaction.operationEvents().size(); operation++) {
      List<Bytes> events = transaction.operationEvents().get(operation);
      for (int event = 0; event < events.size(); event++) {
        offer(
            new EventId(transaction.ledger(), transaction.order(), operation, event),
            events.get(event),
            transaction);
      }
    }
  }

  private void offer(EventId id, Bytes packed, AppliedTransaction transaction) {
    if (isFull() || id.compareTo(after) <= 0) {
      return;
    }
    ContractEvent event = ContractEvent.unpack(packed);
    if (filters.isEmpty() || filters.stream().anyMatch(filter -> filter.matches(event))) {
      items.add(new Item(id, event, transaction));
    }
  }
}
