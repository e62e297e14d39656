package dev.sluice.reports;

import dev.sluice.books.Posting;
import dev.sluice.http.Reply;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Streams the assets of one report. It reads a page each time the client is ready for a chunk. */
final class Download implements Reply.Chunks {
  private final ReportStore store;
  private final Layout layout;
  private final Period period;
  private final List<Section> sections;
  private final FeePlacement fees = new FeePlacement();
  private int index;
  private @Nullable Cursor cursor;

  /** The last posting read in the current section, and the totals up to it. */
  private record Cursor(Posting last, Totals totals) {}

  Download(ReportStore store, Layout layout, Period period, List<Section> sections) {
    this.store = store;
    this.layout = layout;
    this.period = period;
    this.sections = sections;
  }

  @Override
  public Future<Optional<Buffer>> next() {
    if (index == sections.size()) {
      return Future.succeededFuture(Optional.empty());
    }
    Section section = sections.get(index);
    return store
        .movements(period, section, cursor == null ? null : cursor.last())
        .map(page -> Optional.of(Buffer.buffer(write(section, page))));
  }

  private String write(Section section, List<FeePlacement.Candidate> page) {
    StringBuilder text =
        new StringBuilder(cursor == null ? layout.opening(period, section, index == 0) : "");
    Totals totals = cursor == null ? Totals.opening(section) : cursor.totals();
    for (FeePlacement.Candidate candidate : page) {
      Optional<BalanceTransaction> movement = fees.place(candidate);
      if (movement.isPresent()) {
        totals = totals.plus(movement.get());
        text.append(layout.movement(movement.get(), totals));
      }
    }
    if (page.size() == ReportStore.PAGE_SIZE) {
      cursor = new Cursor(page.get(page.size() - 1).movement().posting(), totals);
      return text.toString();
    }
    // Abort the download rather than deliver a report that does not add up.
    if (!totals.balance().equals(section.closing())) {
      throw new IllegalStateException(period + " of " + section + " comes to " + totals);
    }
    cursor = null;
    index++;
    return text.append(layout.closing(period, section, totals)).toString();
  }
}
