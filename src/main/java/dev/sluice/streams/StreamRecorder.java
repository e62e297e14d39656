package dev.sluice.streams;

import dev.sluice.books.Work;
import dev.sluice.http.Json;
import io.vertx.core.json.JsonObject;

/** Stores each change to a stream with its event. */
final class StreamRecorder {
  private StreamRecorder() {}

  static JsonObject record(Work work, Stream stream, String eventType) {
    return record(work, stream, eventType, new Json());
  }

  /**
   * Stores the stream and emits the event. Returns the event's data: the stream plus {@code extra}.
   */
  static JsonObject record(Work work, Stream stream, String eventType, Json extra) {
    JsonObject data = stream.toJson(work.ledger()).mergeIn(extra.done());
    work.put(StreamStore.ROWS, stream);
    work.emit(eventType, data, stream.terms().payer(), stream.terms().recipient());
    return data;
  }

  /**
   * Emits the low-funds, dry and ended events that are due. Every action calls this first, so a
   * top-up that arrives before {@link TickStream} runs cannot hide that the stream ran dry.
   */
  static Stream emitDueWarnings(Work work, Stream stream) {
    long now = stream.terms().pointOf(work.ledger());
    Stream current = stream;
    while (current.warningLedger().filter(due -> due <= now).isPresent()) {
      current = current.warned();
      record(
          work,
          current,
          current.outlook().warned() == Outlook.Warned.LOW ? "stream.low_funds" : "stream.dry");
    }
    if (current.pendingEnd().filter(end -> end <= now).isPresent()) {
      current = current.endAnnounced();
      record(work, current, "stream.ended");
    }
    return current;
  }
}
