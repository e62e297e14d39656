package dev.sluice.webhooks;

import static dev.sluice.database.SqlType.TEXT;
import static dev.sluice.database.SqlType.TIMESTAMP;

import dev.sluice.books.LockOrder;
import dev.sluice.books.RowTable;
import dev.sluice.books.Work;
import dev.sluice.database.TableSchema;
import dev.sluice.http.Refusal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A request to send one delivery again, or all that failed since a time. Every request also brings
 * the endpoint's pending retries forward, and one with neither field does only that. The command
 * only stores the request, since it may cover a million rows. {@link FanOutStore} processes them
 * outside the internal ledger's commits, so that no payment is delayed.
 */
record Replay(String id, String endpoint, @Nullable String delivery, @Nullable Instant since) {
  private static final TableSchema<Replay> SCHEMA =
      TableSchema.<Replay>of("webhook_replay")
          .key("id", TEXT, Replay::id)
          .immutable("endpoint", TEXT, Replay::endpoint)
          .immutable("delivery", TEXT, Replay::delivery)
          .immutable("since", TIMESTAMP, Replay::since)
          .build();

  /** Commands only insert into this table, so there is nothing to load. */
  private static final RowTable<Replay> ROWS =
      RowTable.insertOnly(
          LockOrder.NONE,
          Replay::id,
          "",
          row -> {
            throw new IllegalStateException("the books do not read replays");
          },
          SCHEMA);

  static void request(
      Work work, Endpoint endpoint, @Nullable String delivery, @Nullable Instant since) {
    if (endpoint.status() == Endpoint.Status.DISABLED) {
      throw Refusal.invalidStatus("the endpoint is disabled; resume it first");
    }
    store(work, new Replay(work.newId("whr"), endpoint.id(), delivery, since));
  }

  static void bringRetriesForward(Work work, Endpoint endpoint) {
    store(work, new Replay(work.newId("whr"), endpoint.id(), null, null));
  }

  private static void store(Work work, Replay replay) {
    work.put(ROWS, replay);
    work.raise(EndpointStore.CHANGED);
  }
}
