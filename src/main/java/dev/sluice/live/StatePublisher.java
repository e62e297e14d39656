package dev.sluice.live;

import dev.sluice.events.Event;
import dev.sluice.http.Caller;
import dev.sluice.http.Refusal;
import io.vertx.core.Future;
import io.vertx.sqlclient.SqlClient;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Topics whose messages are the state of something. Each thing is read and encoded once, however
 * many sockets watch it, and is read again only when it may have changed.
 */
abstract class StatePublisher<S> implements TopicPublisher {
  private final Map<String, Watched> watched = new HashMap<>();
  private long shownLedger;

  private final class Watched {
    final Set<Subscription> watchers = new HashSet<>(2);
    S state;

    Watched(S state) {
      this.state = state;
    }

    void show(long ledger) {
      String message = message(state, ledger);
      watchers.forEach(watcher -> watcher.outbox().show(watcher, message));
    }
  }

  /** The id of the thing that a subscription watches. */
  abstract String key(Subscription subscription);

  /** The keys of the things that an event may have changed. */
  abstract List<String> touchedBy(Event event);

  /** Whether it may have changed by {@code ledger} with no event to say so. */
  abstract boolean isDue(S state, long shownLedger, long ledger);

  abstract Future<Map<String, S>> load(SqlClient snapshot, Set<String> keys, long ledger);

  abstract String message(S state, long ledger);

  /** Who may watch it. */
  abstract Predicate<Caller> audience(S state);

  /** The answer when the thing is missing, or is someone else's. */
  abstract Refusal notFound();

  @Override
  public final Future<Runnable> read(
      SqlClient snapshot, Changes changes, List<Subscription> arrivals) {
    Set<String> keys = stale(changes);
    arrivals.forEach(arrival -> keys.add(key(arrival)));
    Future<Map<String, S>> loading =
        keys.isEmpty() ? Future.succeededFuture(Map.of()) : load(snapshot, keys, changes.ledger());
    return loading.map(
        loaded ->
            () -> {
              update(loaded, changes.ledger());
              arrivals.stream().filter(Subscription::isOpen).forEach(each -> admit(each, loaded));
            });
  }

  @Override
  public final void remove(Subscription subscription) {
    String key = key(subscription);
    Watched thing = watched.get(key);
    if (thing != null && thing.watchers.remove(subscription) && thing.watchers.isEmpty()) {
      watched.remove(key);
    }
  }

  private Set<String> stale(Changes changes) {
    if (watched.isEmpty() || !changes.isComplete()) {
      return new HashSet<>(watched.keySet());
    }
    Set<String> keys = new HashSet<>();
    for (Event event : changes.events()) {
      touchedBy(event).stream().filter(watched::containsKey).forEach(keys::add);
    }
    watched.forEach(
        (key, thing) -> {
          if (isDue(thing.state, shownLedger, changes.ledger())) {
            keys.add(key);
          }
        });
    return keys;
  }

  private void update(Map<String, S> loaded, long ledger) {
    boolean ticked = ledger != shownLedger;
    shownLedger = ledger;
    loaded.forEach(
        (key, state) -> {
          Watched thing = watched.get(key);
          if (thing != null && !thing.state.equals(state)) {
            S before = thing.state;
            thing.state = state;
            if (!ticked && !message(before, ledger).equals(message(state, ledger))) {
              thing.show(ledger);
            }
          }
        });
    if (ticked) {
      watched.values().forEach(thing -> thing.show(ledger));
    }
  }

  private void admit(Subscription arrival, Map<String, S> loaded) {
    String key = key(arrival);
    S state = loaded.get(key);
    if (state == null || !audience(state).test(arrival.caller())) {
      arrival.refuse(notFound());
      return;
    }
    arrival.permitWhile(audience(state));
    watched.computeIfAbsent(key, first -> new Watched(state)).watchers.add(arrival);
    arrival.outbox().show(arrival, message(state, shownLedger));
  }
}
