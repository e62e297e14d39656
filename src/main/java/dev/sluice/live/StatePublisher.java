package dev.sluice.live;

import dev.sluice.books.LedgerTime;
import dev.sluice.http.Caller;
import dev.sluice.http.Refusal;
import io.vertx.core.Future;
import io.vertx.sqlclient.SqlClient;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Publishes topics whose messages are an object's current state. Each object is read and encoded
 * once, however many sockets watch it, and is read again only when it may have changed.
 */
abstract class StatePublisher<S> implements TopicPublisher {
  private final Map<String, Watched> watched = new HashMap<>();
  private LedgerTime published = new LedgerTime(0, Instant.EPOCH, false);

  private final class Watched {
    final Set<Subscription> watchers = new HashSet<>(2);
    S state;

    Watched(S state) {
      this.state = state;
    }

    void sendState(LedgerTime ledger) {
      String message = message(state, ledger);
      watchers.forEach(watcher -> watcher.sendBuffer().sendState(watcher, message));
    }
  }

  /** The id of the object that a subscription watches. */
  abstract String key(Subscription subscription);

  /** The keys of the objects that may have changed, or empty if any of them may have. */
  abstract Optional<List<String>> touchedBy(Changes changes);

  /** Whether the state may have changed by {@code ledger} without an event. */
  abstract boolean isDue(S state, long publishedLedger, long ledger);

  /** Gives {@code unreadable} the key of each object that exists but does not decode. */
  abstract Future<Map<String, S>> load(
      SqlClient snapshot, Set<String> keys, LedgerTime ledger, Consumer<String> unreadable);

  abstract String message(S state, LedgerTime ledger);

  /** The callers who may watch this state. */
  abstract Predicate<Caller> audience(S state);

  /** The error for an object that does not exist or that the caller may not see. */
  abstract Refusal notFound();

  @Override
  public final Future<Runnable> read(
      SqlClient snapshot, Changes changes, List<Subscription> added) {
    Set<String> keys = stale(changes);
    added.forEach(subscription -> keys.add(key(subscription)));
    Set<String> unreadable = new HashSet<>();
    Future<Map<String, S>> loading =
        keys.isEmpty()
            ? Future.succeededFuture(Map.of())
            : load(snapshot, keys, changes.time(), unreadable::add);
    return loading.map(
        loaded ->
            () -> {
              rejectUnreadable(unreadable, added);
              update(loaded, changes.time());
              added.stream().filter(Subscription::isOpen).forEach(each -> activate(each, loaded));
            });
  }

  @Override
  public final void remove(Subscription subscription) {
    String key = key(subscription);
    Watched entry = watched.get(key);
    if (entry != null && entry.watchers.remove(subscription) && entry.watchers.isEmpty()) {
      watched.remove(key);
    }
  }

  /** Ends their subscriptions, which would otherwise go on showing an old state. */
  private void rejectUnreadable(Set<String> keys, List<Subscription> added) {
    if (keys.isEmpty()) {
      return;
    }
    List<Subscription> affected = new ArrayList<>(added);
    keys.stream()
        .map(watched::get)
        .filter(Objects::nonNull)
        .forEach(entry -> affected.addAll(entry.watchers));
    Refusal broken =
        new Refusal(
            Refusal.Kind.BROKEN,
            "internal_error",
            "the stored object is unreadable; see the gateway's log");
    affected.stream()
        .filter(each -> each.isOpen() && keys.contains(key(each)))
        .forEach(each -> each.reject(broken));
  }

  private Set<String> stale(Changes changes) {
    Optional<List<String>> touched =
        watched.isEmpty() || !changes.isComplete() ? Optional.empty() : touchedBy(changes);
    if (touched.isEmpty()) {
      return new HashSet<>(watched.keySet());
    }
    Set<String> keys = new HashSet<>();
    touched.get().stream().filter(watched::containsKey).forEach(keys::add);
    watched.forEach(
        (key, entry) -> {
          if (isDue(entry.state, published.sequence(), changes.ledger())) {
            keys.add(key);
          }
        });
    return keys;
  }

  private void update(Map<String, S> loaded, LedgerTime ledger) {
    boolean newLedger = !ledger.equals(published);
    published = ledger;
    loaded.forEach(
        (key, state) -> {
          Watched entry = watched.get(key);
          if (entry != null && !entry.state.equals(state)) {
            S before = entry.state;
            entry.state = state;
            if (!newLedger && !message(before, ledger).equals(message(state, ledger))) {
              entry.sendState(ledger);
            }
          }
        });
    if (newLedger) {
      watched.values().forEach(entry -> entry.sendState(ledger));
    }
  }

  private void activate(Subscription subscription, Map<String, S> loaded) {
    String key = key(subscription);
    S state = loaded.get(key);
    if (state == null || !audience(state).test(subscription.caller())) {
      subscription.reject(notFound());
      return;
    }
    String message = message(state, published);
    // The state is kept as an object, and as a message while the client reads slowly.
    if (!subscription.tryKeep(2L * message.length())) {
      subscription.reject(Subscription.noMemory());
      return;
    }
    subscription.permitWhile(audience(state));
    watched.computeIfAbsent(key, first -> new Watched(state)).watchers.add(subscription);
    subscription.sendBuffer().sendState(subscription, message);
  }
}
