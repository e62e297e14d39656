package dev.sluice.reports;

import dev.sluice.books.Posting;
import dev.sluice.http.Reply;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One report on its way to a client: a page of movements for each chunk that the client takes. */
final class Download implements Reply.Chunks {
  private static final int PAGE_SIZE = 1000;

  private final ReportStore store;
  private final Layout layout;
  private final Period period;
  private final List<Section> sections;
  private int index;
  private @Nullable Place place;

  /** How far into a section the download is. */
  private record Place(Posting last, Totals totals) {}

  Download(ReportStore store, Layout layout, Period period, List<Section> sections) {
    this.store = store;
    this.layout = layout;
    this.period = period;
    this.sections = sections;
  }

  Reply reply() {
    String head = layout.head(period) + (sections.isEmpty() ? layout.tail() : "");
    return Reply.streamed(layout.contentType(), Buffer.buffer(head), this);
  }

  @Override
  public Future<Optional<Buffer>> next() {
    if (index == sections.size()) {
      return Future.succeededFuture(Optional.empty());
    }
    Section section = sections.get(index);
    return store
        .movements(period, section, place == null ? null : place.last(), PAGE_SIZE)
        .map(page -> Optional.of(Buffer.buffer(write(section, page))));
  }

  private String write(Section section, List<BalanceTransaction> page) {
    StringBuilder text =
        new StringBuilder(place == null ? layout.opening(period, section, index == 0) : "");
    Totals totals = place == null ? Totals.opening(section) : place.totals();
    for (BalanceTransaction movement : page) {
      totals = totals.plus(movement);
      text.append(layout.movement(movement, totals));
    }
    if (page.size() == PAGE_SIZE) {
      place = new Place(page.get(PAGE_SIZE - 1).posting(), totals);
      return text.toString();
    }
    // Breaking the download off is better than handing over a report that does not add up.
    if (!totals.balance().equals(section.closing())) {
      throw new IllegalStateException(period + " of " + section + " comes to " + totals);
    }
    place = null;
    index++;
    return text.append(layout.closing(period, section, totals))
        .append(index == sections.size() ? layout.tail() : "")
        .toString();
  }
}
