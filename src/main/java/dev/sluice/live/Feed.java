package dev.sluice.live;

import dev.sluice.bus.Rounds;
import dev.sluice.database.Database;
import dev.sluice.http.Refusal;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.sqlclient.SqlClient;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/**
 * The process's one reader of the log. Each round takes the ledger, the new events and the rows
 * that they touched from a single snapshot. What sockets are shown was therefore true at one
 * instant, and since rounds do not overlap, it never moves backwards.
 */
final class Feed {
  /** Past this, reading everything that is watched costs less than reading what happened. */
  private static final int MAX_EVENTS_PER_ROUND = 5000;

  private static final int MAX_ARRIVALS_PER_ROUND = 2000;
  private static final long ROUND_TIMEOUT_SECONDS = 30;

  /** Under heavy writing, one round then serves many commits. */
  private static final long REST_MILLIS = 10;

  private static final long NOWHERE = -1;

  private final Vertx vertx;
  private final Database database;
  private final StreamPublisher streams = new StreamPublisher();
  private final BalancePublisher balances = new BalancePublisher();
  private final EventPublisher events = new EventPublisher();
  private final Set<Subscription> arrivals = new LinkedHashSet<>();
  private final Rounds rounds = new Rounds("Feeding the live sockets", this::round);
  private int subscriptions;
  private long position = NOWHERE;

  /** A round's reads are done; its steps have yet to run. */
  private record Reading(long head, List<Runnable> steps) {}

  Feed(Vertx vertx, Database database) {
    this.vertx = vertx;
    this.database = database;
  }

  void requireRoom() {
    if (subscriptions >= LiveLimits.SUBSCRIPTIONS_PER_PROCESS) {
      throw Refusal.unavailable(
          "live_full", "this replica holds all the subscriptions that it can; try again later");
    }
  }

  /** It waits for the next snapshot, so that it sees whatever its client has just done. */
  void add(Subscription subscription) {
    subscriptions++;
    arrivals.add(subscription);
    wake();
  }

  void remove(Subscription subscription) {
    subscriptions--;
    arrivals.remove(subscription);
    board(subscription).remove(subscription);
  }

  void wake() {
    if (subscriptions > 0) {
      rounds.wake();
    } else {
      position = NOWHERE;
    }
  }

  void stop() {
    rounds.stop();
  }

  private Future<?> round() {
    List<Subscription> taken = arrivals.stream().limit(MAX_ARRIVALS_PER_ROUND).toList();
    long since = position;
    return database
        .snapshot(
            snapshot ->
                LiveStore.changes(snapshot, since, since == NOWHERE ? 0 : MAX_EVENTS_PER_ROUND)
                    .compose(changes -> read(snapshot, changes, taken)))
        .timeout(ROUND_TIMEOUT_SECONDS, TimeUnit.SECONDS)
        .compose(reading -> publish(reading, taken));
  }

  private Future<Reading> read(SqlClient snapshot, Changes changes, List<Subscription> taken) {
    List<Future<Runnable>> reads = new ArrayList<>();
    for (TopicPublisher board : List.of(streams, balances, events)) {
      List<Subscription> own = taken.stream().filter(each -> board(each).equals(board)).toList();
      reads.add(board.read(snapshot, changes, own));
    }
    return Future.all(reads).map(all -> new Reading(changes.head(), all.list()));
  }

  private Future<Void> publish(Reading reading, List<Subscription> taken) {
    position = reading.head();
    taken.forEach(arrivals::remove);
    reading.steps().forEach(Runnable::run);
    if (arrivals.isEmpty() && !events.hasBacklog()) {
      return vertx.timer(REST_MILLIS);
    }
    wake();
    return Future.succeededFuture();
  }

  private TopicPublisher board(Subscription subscription) {
    return switch (subscription.topic()) {
      case Request.BALANCES -> balances;
      case Request.EVENTS -> events;
      default -> streams;
    };
  }
}
