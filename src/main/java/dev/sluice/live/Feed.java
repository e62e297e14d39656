package dev.sluice.live;

import dev.sluice.bus.Rounds;
import dev.sluice.bus.Timeouts;
import dev.sluice.database.Database;
import dev.sluice.http.Refusal;
import dev.sluice.memory.MemoryBudget;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.sqlclient.SqlClient;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The process's single reader of the event log. Each round reads the ledger, the new events and the
 * rows that they changed from one snapshot. Clients therefore see a consistent state, and since
 * rounds do not overlap, it never moves backwards.
 */
final class Feed {
  /** Above this many new events, reloading all watched state is cheaper than reading the events. */
  private static final int MAX_EVENTS_PER_ROUND = 5000;

  private static final int MAX_ADDED_PER_ROUND = 2000;
  private static final long ROUND_TIMEOUT_SECONDS = 30;

  /** A pause between rounds, so that under heavy writing one round covers many commits. */
  private static final long PAUSE_MILLIS = 10;

  private static final long NO_POSITION = -1;

  private final Vertx vertx;
  private final Database database;
  private final StreamPublisher streams = new StreamPublisher();
  private final BalancePublisher balances = new BalancePublisher();
  private final EventPublisher events;
  private final Set<Subscription> added = new LinkedHashSet<>();
  private final Rounds rounds = new Rounds("Feeding the live sockets", this::round);
  private int subscriptions;
  private long position = NO_POSITION;
  private long touchedVersion;

  /** The result of a round's reads: what changed, and the publishing steps still to run. */
  private record RoundResult(Changes changes, List<Runnable> steps) {}

  Feed(Vertx vertx, Database database, MemoryBudget memory, MeterRegistry meters) {
    this.events = new EventPublisher(memory, meters);
    this.vertx = vertx;
    this.database = database;
  }

  void requireRoom() {
    if (subscriptions >= LiveLimits.SUBSCRIPTIONS_PER_PROCESS) {
      throw Refusal.unavailable(
          "live_full", "this replica holds all the subscriptions that it can; try again later");
    }
  }

  /** Adds a subscription. It starts at the next snapshot, so it sees its client's latest writes. */
  void add(Subscription subscription) {
    subscriptions++;
    added.add(subscription);
    wake();
  }

  void remove(Subscription subscription) {
    subscriptions--;
    added.remove(subscription);
    publisherFor(subscription).remove(subscription);
  }

  void wake() {
    if (subscriptions > 0) {
      rounds.wake();
    } else {
      position = NO_POSITION;
    }
  }

  void stop() {
    rounds.stop();
  }

  private Future<?> round() {
    List<Subscription> taken = added.stream().limit(MAX_ADDED_PER_ROUND).toList();
    long since = position;
    return Timeouts.within(
            Duration.ofSeconds(ROUND_TIMEOUT_SECONDS),
            database.snapshot(
                snapshot ->
                    LiveStore.changes(
                            snapshot,
                            since,
                            touchedVersion,
                            since == NO_POSITION ? 0 : MAX_EVENTS_PER_ROUND)
                        .compose(changes -> read(snapshot, changes, taken))))
        .andThen(read -> events.releasePages())
        .compose(result -> publish(result, taken));
  }

  private Future<RoundResult> read(SqlClient snapshot, Changes changes, List<Subscription> taken) {
    List<Future<Runnable>> reads = new ArrayList<>();
    for (TopicPublisher publisher : List.of(streams, balances, events)) {
      List<Subscription> own =
          taken.stream().filter(each -> publisherFor(each).equals(publisher)).toList();
      reads.add(publisher.read(snapshot, changes, own));
    }
    return Future.all(reads).map(all -> new RoundResult(changes, all.list()));
  }

  private Future<Void> publish(RoundResult result, List<Subscription> taken) {
    position = result.changes().head();
    touchedVersion = result.changes().touched().version();
    taken.forEach(added::remove);
    result.steps().forEach(Runnable::run);
    if (added.isEmpty() && !events.hasBacklog()) {
      return vertx.timer(PAUSE_MILLIS);
    }
    wake();
    return Future.succeededFuture();
  }

  private TopicPublisher publisherFor(Subscription subscription) {
    return switch (subscription.topic()) {
      case Request.BALANCES -> balances;
      case Request.EVENTS -> events;
      default -> streams;
    };
  }
}
