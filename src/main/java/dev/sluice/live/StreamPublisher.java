package dev.sluice.live;

import dev.sluice.books.LedgerTime;
import dev.sluice.database.UnreadableRow;
import dev.sluice.database.UnreadableRows;
import dev.sluice.events.Event;
import dev.sluice.http.Caller;
import dev.sluice.http.Refusal;
import io.vertx.core.Future;
import io.vertx.sqlclient.SqlClient;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Publishes the {@code stream:} topics. Accrual is computed from the ledger's number or close time,
 * so a new ledger alone needs no query.
 */
final class StreamPublisher extends StatePublisher<LiveStore.StoredStream> {
  @Override
  String key(Subscription subscription) {
    return subscription.topic().substring(Request.STREAM_PREFIX.length());
  }

  @Override
  Optional<List<String>> touchedBy(Changes changes) {
    List<String> ids = new ArrayList<>();
    for (LogEntry entry : changes.events()) {
      if (entry.type().startsWith("stream.")) {
        if (entry.event().isEmpty()) {
          return Optional.empty();
        }
        streamOf(entry.event().get()).ifPresent(ids::add);
      }
    }
    return Optional.of(ids);
  }

  private static Optional<String> streamOf(Event event) {
    try {
      return Optional.ofNullable(event.dataJson().getString("id"));
    } catch (UnreadableRow damaged) {
      UnreadableRows.report(event.id(), damaged);
      return Optional.empty();
    }
  }

  /**
   * An automatic claim that finds nothing to claim advances the schedule without emitting an event.
   */
  @Override
  boolean isDue(LiveStore.StoredStream stored, long publishedLedger, long ledger) {
    return stored.dueLedger() <= ledger;
  }

  @Override
  Future<Map<String, LiveStore.StoredStream>> load(
      SqlClient snapshot, Set<String> ids, LedgerTime ledger, Consumer<String> unreadable) {
    return LiveStore.streams(snapshot, ids, unreadable);
  }

  @Override
  String message(LiveStore.StoredStream stored, LedgerTime ledger) {
    return Messages.state("stream", ledger.sequence(), stored.stream().toJson(ledger).encode());
  }

  @Override
  Predicate<Caller> audience(LiveStore.StoredStream stored) {
    return stored.stream()::isVisibleTo;
  }

  @Override
  Refusal notFound() {
    return Refusal.notFound("stream");
  }
}
