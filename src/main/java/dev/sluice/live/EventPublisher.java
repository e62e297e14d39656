package dev.sluice.live;

import dev.sluice.events.Event;
import dev.sluice.events.EventStore;
import dev.sluice.http.Refusal;
import io.vertx.core.Future;
import io.vertx.sqlclient.SqlClient;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Publishes the {@code events} topic. Subscribers that are up to date share the feed's single read
 * of the event log. One that is behind, because of an old cursor or slow reading, gets a page
 * whenever its send buffer has room. Pages come from the same snapshots, so it rejoins the others
 * with no gap or duplicate.
 */
final class EventPublisher implements TopicPublisher {
  private static final int PAGE_EVENTS = 128;

  /** Bounds catch-up work, which would otherwise delay the per-ledger updates of the same round. */
  private static final int PAGES_PER_ROUND = 32;

  /** The key in {@code byParty} for admins, who receive every event. */
  private static final Optional<String> EVERYONE = Optional.empty();

  private final Map<Subscription, Subscriber> subscribers = new HashMap<>();
  private final Map<Optional<String>, Set<Subscriber>> byParty = new HashMap<>();

  /**
   * Subscribers that are behind, in serving order, each with the last position that it has been
   * served.
   */
  private final Map<Subscriber, Long> behind = new LinkedHashMap<>();

  private record Subscriber(Subscription subscription, Optional<String> party) {
    boolean hasRoom() {
      return subscription.sendBuffer().hasRoom();
    }
  }

  @Override
  public Future<Runnable> read(SqlClient snapshot, Changes changes, List<Subscription> added) {
    Map<Subscriber, Future<List<Event>>> pages = new HashMap<>();
    behind.entrySet().stream()
        .filter(entry -> entry.getKey().hasRoom())
        .limit(PAGES_PER_ROUND)
        .forEach(
            entry ->
                pages.put(
                    entry.getKey(),
                    EventStore.after(
                        snapshot, entry.getValue(), entry.getKey().party(), PAGE_EVENTS)));
    return Future.all(List.copyOf(pages.values()))
        .map(
            read ->
                () -> {
                  fanOut(changes);
                  pages.forEach((subscriber, page) -> catchUp(subscriber, page.result()));
                  added.stream()
                      .filter(Subscription::isOpen)
                      .forEach(subscription -> activate(subscription, changes.head()));
                });
  }

  @Override
  public void remove(Subscription subscription) {
    Subscriber subscriber = subscribers.remove(subscription);
    if (subscriber != null) {
      behind.remove(subscriber);
      byParty.computeIfPresent(
          subscriber.party(),
          (party, rest) -> rest.remove(subscriber) && rest.isEmpty() ? null : rest);
    }
  }

  /** Whether a subscriber that is behind has room for another page. */
  boolean hasBacklog() {
    return behind.keySet().stream().anyMatch(Subscriber::hasRoom);
  }

  private void fanOut(Changes changes) {
    if (!changes.isComplete()) {
      subscribers.values().forEach(subscriber -> behind.putIfAbsent(subscriber, changes.since()));
    } else if (!subscribers.isEmpty()) {
      for (Event event : changes.events()) {
        offerTo(EVERYONE, event);
        event.parties().forEach(party -> offerTo(Optional.of(party), event));
      }
    }
  }

  private void offerTo(Optional<String> party, Event event) {
    Set<Subscriber> audience = byParty.get(party);
    if (audience != null) {
      String message = Messages.event(event);
      audience.stream()
          .filter(subscriber -> !behind.containsKey(subscriber))
          .forEach(subscriber -> offer(subscriber, event, message));
    }
  }

  private void catchUp(Subscriber subscriber, List<Event> page) {
    if (behind.remove(subscriber) == null) {
      return;
    }
    for (Event event : page) {
      offer(subscriber, event, Messages.event(event));
      if (behind.containsKey(subscriber)) {
        return;
      }
    }
    if (page.size() == PAGE_EVENTS) {
      behind.put(subscriber, page.get(PAGE_EVENTS - 1).position());
    }
  }

  /**
   * Sends the event, or marks a subscriber with a full buffer as behind, to resume at this event.
   */
  private void offer(Subscriber subscriber, Event event, String message) {
    if (!subscriber.subscription().request().wants(event)) {
      return;
    }
    if (subscriber.hasRoom()) {
      subscriber.subscription().sendBuffer().send(message);
    } else {
      behind.put(subscriber, event.position() - 1);
    }
  }

  private void activate(Subscription subscription, long head) {
    long after = subscription.request().after().orElse(head);
    if (after > head) {
      subscription.reject(
          Refusal.invalid("after", "is past the end of the log; use an event's cursor"));
      return;
    }
    boolean seesAll = subscription.caller().isAdmin();
    Subscriber subscriber =
        new Subscriber(
            subscription, seesAll ? EVERYONE : Optional.of(subscription.caller().account()));
    subscription.permitWhile(caller -> !seesAll || caller.isAdmin());
    subscribers.put(subscription, subscriber);
    byParty.computeIfAbsent(subscriber.party(), first -> new HashSet<>(2)).add(subscriber);
    if (after < head) {
      behind.put(subscriber, after);
    }
    subscription.sendBuffer().send(Messages.subscribed(after));
  }
}
