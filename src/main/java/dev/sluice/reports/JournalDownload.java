package dev.sluice.reports;

import dev.sluice.http.Reply;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Streams a period's entries. It reads a page each time the client is ready for a chunk. */
final class JournalDownload implements Reply.Chunks {
  private final JournalStore store;
  private final Period period;
  private final Function<JournalEntry, String> format;
  private final String separator;
  private Instant spanTime;
  private long lastEntry = -1;

  JournalDownload(
      JournalStore store, Period period, Function<JournalEntry, String> format, String separator) {
    this.store = store;
    this.period = period;
    this.format = format;
    this.separator = separator;
    this.spanTime = period.since();
  }

  @Override
  public Future<Optional<Buffer>> next() {
    if (!spanTime.isBefore(period.until())) {
      return Future.succeededFuture(Optional.empty());
    }
    return store
        .spanAt(spanTime)
        .compose(
            span ->
                store.entries(span, period, lastEntry).map(page -> Optional.of(write(span, page))));
  }

  private Buffer write(JournalStore.Span span, List<JournalEntry> page) {
    StringBuilder text = new StringBuilder();
    for (JournalEntry entry : page) {
      text.append(lastEntry < 0 ? "" : separator).append(format.apply(entry));
      lastEntry = entry.number();
    }
    spanTime = JournalStore.isFull(page) ? page.get(page.size() - 1).createdAt() : span.until();
    return Buffer.buffer(text.toString());
  }
}
