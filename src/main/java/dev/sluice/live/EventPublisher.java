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
 * The {@code events} topic. Followers that are up to date share the feed's one read of the log. One
 * that is behind, through an old cursor or slow reading, gets a page whenever it has room for one.
 * Pages come from the same snapshots, so it rejoins the others at an exact position.
 */
final class EventPublisher implements TopicPublisher {
  private static final int PAGE_EVENTS = 128;

  /** Catching up shares its rounds with ticks, and must not make them long. */
  private static final int PAGES_PER_ROUND = 32;

  /** The party of an admin, who follows every event. */
  private static final Optional<String> EVERYONE = Optional.empty();

  private final Map<Subscription, Follower> followers = new HashMap<>();
  private final Map<Optional<String>, Set<Follower>> byParty = new HashMap<>();

  /** Each with the position up to which it has had its events, in the order of their turns. */
  private final Map<Follower, Long> behind = new LinkedHashMap<>();

  private record Follower(Subscription subscription, Optional<String> party) {
    boolean hasRoom() {
      return subscription.outbox().hasRoom();
    }
  }

  @Override
  public Future<Runnable> read(SqlClient snapshot, Changes changes, List<Subscription> arrivals) {
    Map<Follower, Future<List<Event>>> pages = new HashMap<>();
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
                  pages.forEach((follower, page) -> catchUp(follower, page.result()));
                  arrivals.stream()
                      .filter(Subscription::isOpen)
                      .forEach(arrival -> admit(arrival, changes.head()));
                });
  }

  @Override
  public void remove(Subscription subscription) {
    Follower follower = followers.remove(subscription);
    if (follower != null) {
      behind.remove(follower);
      byParty.computeIfPresent(
          follower.party(), (party, rest) -> rest.remove(follower) && rest.isEmpty() ? null : rest);
    }
  }

  /** Whether a follower is ready for another page. */
  boolean hasBacklog() {
    return behind.keySet().stream().anyMatch(Follower::hasRoom);
  }

  private void fanOut(Changes changes) {
    if (!changes.isComplete()) {
      followers.values().forEach(follower -> behind.putIfAbsent(follower, changes.since()));
    } else if (!followers.isEmpty()) {
      for (Event event : changes.events()) {
        offerTo(EVERYONE, event);
        event.parties().forEach(party -> offerTo(Optional.of(party), event));
      }
    }
  }

  private void offerTo(Optional<String> party, Event event) {
    Set<Follower> audience = byParty.get(party);
    if (audience != null) {
      String message = Messages.event(event);
      audience.stream()
          .filter(follower -> !behind.containsKey(follower))
          .forEach(follower -> offer(follower, event, message));
    }
  }

  private void catchUp(Follower follower, List<Event> page) {
    if (behind.remove(follower) == null) {
      return;
    }
    for (Event event : page) {
      offer(follower, event, Messages.event(event));
      if (behind.containsKey(follower)) {
        return;
      }
    }
    if (page.size() == PAGE_EVENTS) {
      behind.put(follower, page.get(PAGE_EVENTS - 1).position());
    }
  }

  /** A follower with no room falls behind, just short of the event. */
  private void offer(Follower follower, Event event, String message) {
    if (!follower.subscription().request().wants(event)) {
      return;
    }
    if (follower.hasRoom()) {
      follower.subscription().outbox().send(message);
    } else {
      behind.put(follower, event.position() - 1);
    }
  }

  private void admit(Subscription arrival, long head) {
    long after = arrival.request().after().orElse(head);
    if (after > head) {
      arrival.refuse(Refusal.invalid("after", "is past the end of the log; use an event's cursor"));
      return;
    }
    boolean seesAll = arrival.caller().isAdmin();
    Follower follower =
        new Follower(arrival, seesAll ? EVERYONE : Optional.of(arrival.caller().account()));
    arrival.permitWhile(caller -> !seesAll || caller.isAdmin());
    followers.put(arrival, follower);
    byParty.computeIfAbsent(follower.party(), first -> new HashSet<>(2)).add(follower);
    if (after < head) {
      behind.put(follower, after);
    }
    arrival.outbox().send(Messages.following(after));
  }
}
