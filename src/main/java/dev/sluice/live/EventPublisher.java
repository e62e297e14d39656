package dev.sluice.live;

import static java.util.Objects.requireNonNull;

import dev.sluice.http.Refusal;
import dev.sluice.memory.MemoryBudget;
import dev.sluice.memory.Reservation;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Future;
import io.vertx.sqlclient.SqlClient;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Publishes the {@code events} topic. Subscribers that are up to date share the feed's single read
 * of the event log. One that is behind, because of an old cursor or slow reading, gets pages as
 * large as its send buffer has room for. Pages come from the same snapshots, so it rejoins the
 * others with no gap or duplicate.
 */
final class EventPublisher implements TopicPublisher {
  /** Bounds catch-up work, which would otherwise delay the per-ledger updates of the same round. */
  private static final int PAGES_PER_ROUND = 32;

  private static final int PAGES_PER_ACCOUNT = 4;

  /** A stored byte is held as a row, as a message, and in the socket's copy of that. */
  private static final int COPIES = 3;

  private static final long MIN_PAGE_BYTES = 16 << 10;

  /** The key in {@code byParty} for admins, who receive every event. */
  private static final Optional<String> EVERYONE = Optional.empty();

  private final MemoryBudget memory;
  private final Counter catchUpChars;
  private final Map<Subscription, Subscriber> subscribers = new HashMap<>();
  private final Map<Optional<String>, Set<Subscriber>> byParty = new HashMap<>();

  /** Subscribers that are behind, each with the last position that it has been served. */
  private final Map<Subscriber, Long> behind = new HashMap<>();

  private final Turns<Subscriber> turns = new Turns<>(Subscriber::account);
  private final List<Reservation> pageMemory = new ArrayList<>();

  private record Subscriber(Subscription subscription, String account, Optional<String> party) {
    SendBuffer sendBuffer() {
      return subscription.sendBuffer();
    }
  }

  EventPublisher(MemoryBudget memory, MeterRegistry meters) {
    this.memory = memory;
    this.catchUpChars =
        Counter.builder("sluice.live.catchup.characters")
            .description("Event data read for sockets that were behind")
            .register(meters);
  }

  @Override
  public Future<Runnable> read(SqlClient snapshot, Changes changes, List<Subscription> added) {
    Map<Subscriber, Future<LogReader.Page>> pages = new LinkedHashMap<>();
    for (Subscriber subscriber : turns.next(this::hasRoom, PAGES_PER_ACCOUNT, PAGES_PER_ROUND)) {
      long roomBytes = reservePage(subscriber);
      if (roomBytes > 0) {
        pages.put(
            subscriber,
            LogReader.page(
                snapshot,
                requireNonNull(behind.get(subscriber)),
                subscriber.party(),
                subscriber.subscription().request().types(),
                roomBytes));
      }
    }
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
      turns.remove(subscriber);
      byParty.computeIfPresent(
          subscriber.party(),
          (party, rest) -> rest.remove(subscriber) && rest.isEmpty() ? null : rest);
    }
  }

  /** Gives back the memory of a round's pages. Call it however the round's reads end. */
  void releasePages() {
    pageMemory.forEach(Reservation::release);
    pageMemory.clear();
  }

  /** Whether a subscriber that is behind has room for another page. */
  boolean hasBacklog() {
    return behind.keySet().stream().anyMatch(this::hasRoom);
  }

  private boolean hasRoom(Subscriber subscriber) {
    return subscriber.sendBuffer().hasRoom()
        && memory.availableBytes(subscriber.account()) >= COPIES * MIN_PAGE_BYTES;
  }

  /** The bytes that fit in both the socket and its account's share. */
  private long reservePage(Subscriber subscriber) {
    Reservation reservation = memory.open(MemoryBudget.Use.SOCKETS, subscriber.account());
    pageMemory.add(reservation);
    long room = Math.max(1, subscriber.sendBuffer().roomChars());
    return reservation.growBetween(COPIES * Math.min(room, MIN_PAGE_BYTES), COPIES * room) / COPIES;
  }

  private void fanOut(Changes changes) {
    if (!changes.isComplete()) {
      subscribers.values().forEach(subscriber -> fallBehind(subscriber, changes.since()));
    } else if (!subscribers.isEmpty()) {
      for (LogEntry entry : changes.events()) {
        offerTo(EVERYONE, entry);
        entry.parties().forEach(party -> offerTo(Optional.of(party), entry));
      }
    }
  }

  /** A subscriber that has no room, or wants data that was left out, resumes at this event. */
  private void offerTo(Optional<String> party, LogEntry entry) {
    Set<Subscriber> audience = byParty.get(party);
    if (audience == null) {
      return;
    }
    Optional<String> message = entry.event().map(Messages::event);
    for (Subscriber subscriber : audience) {
      if (!behind.containsKey(subscriber)
          && subscriber.subscription().request().wants(entry.type())
          && !(message.isPresent() && subscriber.sendBuffer().trySend(message.get()))) {
        fallBehind(subscriber, entry.position() - 1);
      }
    }
  }

  private void catchUp(Subscriber subscriber, LogReader.Page page) {
    page.events().forEach(event -> catchUpChars.increment(event.data().length()));
    if (behind.remove(subscriber) != null) {
      turns.served(subscriber);
      page.events().forEach(event -> subscriber.sendBuffer().sendReserved(Messages.event(event)));
      page.resumeAfter().ifPresent(position -> fallBehind(subscriber, position));
    }
  }

  private void fallBehind(Subscriber subscriber, long served) {
    if (behind.putIfAbsent(subscriber, served) == null) {
      turns.add(subscriber);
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
    String account = subscription.caller().account();
    Subscriber subscriber =
        new Subscriber(subscription, account, seesAll ? EVERYONE : Optional.of(account));
    subscription.permitWhile(caller -> !seesAll || caller.isAdmin());
    subscribers.put(subscription, subscriber);
    byParty.computeIfAbsent(subscriber.party(), first -> new HashSet<>(2)).add(subscriber);
    if (after < head) {
      fallBehind(subscriber, after);
    }
    subscription.sendBuffer().send(Messages.subscribed(after));
  }
}
