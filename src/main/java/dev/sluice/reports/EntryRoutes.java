package dev.sluice.reports;

import dev.sluice.assets.AssetStore;
import dev.sluice.books.Posting;
import dev.sluice.database.Database;
import dev.sluice.http.Call;
import dev.sluice.http.Handlers;
import dev.sluice.http.Json;
import dev.sluice.http.Page;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** {@code GET /v1/entries}: the movements of accounts' balances, in commit order. */
final class EntryRoutes implements Routes {
  /** A filter can leave many spans empty. A page then ends early, with a cursor past them. */
  private static final int MAX_SPANS = 20;

  private final JournalStore store;
  private final AssetStore assets;

  /** {@code next} is null when there is nothing more to read for the moment. */
  private record Found(List<Posting> postings, @Nullable Long next) {}

  EntryRoutes(Database database) {
    this.store = new JournalStore(database);
    this.assets = new AssetStore(database);
  }

  @Override
  public void mount(Handlers handlers) {
    handlers.on("followEntries", this::list);
  }

  private Future<Reply> list(Call call) {
    Page page = call.page();
    Optional<String> account = call.accountFilter();
    long after =
        Math.max(
            page.position().orElse(0L),
            call.query().optional("after", EntryRoutes::number).orElse(0L));
    return assets
        .filter(call)
        .map(
            asset ->
                new JournalStore.Filter(
                    asset,
                    page.range().from().orElse(Instant.EPOCH),
                    page.range().to().orElse(JournalStore.NO_END)))
        .compose(
            filter ->
                account.isPresent()
                    ? ofAccount(account.get(), filter, after, page.limit())
                    : store
                        .spanAt(filter.from())
                        .compose(
                            first ->
                                ofAll(
                                    filter,
                                    Math.max(after, first.entryBefore()),
                                    page.limit(),
                                    new ArrayList<>(),
                                    MAX_SPANS)))
        .map(
            found ->
                Reply.ok(
                    new Json()
                        .put("data", found.postings().stream().map(EntryRoutes::view).toList())
                        .put("next_cursor", found.next() == null ? null : found.next().toString())
                        .done()));
  }

  private Future<Found> ofAccount(
      String account, JournalStore.Filter filter, long after, int limit) {
    return store
        .spanAfter(after)
        .compose(span -> store.ofAccount(account, span, filter, after, limit + 1L))
        .map(found -> found.size() > limit ? cut(found, limit) : new Found(found, null));
  }

  private Future<Found> ofAll(
      JournalStore.Filter filter, long after, int limit, List<Posting> found, int spansLeft) {
    return store
        .spanAfter(after)
        .compose(
            span ->
                store
                    .ofAccounts(span, filter, after, limit + 1L - found.size())
                    .compose(
                        more -> {
                          found.addAll(more);
                          if (found.size() > limit) {
                            return Future.succeededFuture(cut(found, limit));
                          }
                          boolean atEnd = span.reaches(filter.to());
                          return atEnd || spansLeft == 1
                              ? Future.succeededFuture(
                                  new Found(found, atEnd ? null : span.lastEntry()))
                              : ofAll(filter, span.lastEntry(), limit, found, spansLeft - 1);
                        }));
  }

  /**
   * Drops the last entry, which does not fit, unless it is the only one. The cursor cannot split an
   * entry.
   */
  private static Found cut(List<Posting> found, int limit) {
    long overflowing = found.get(limit).entry();
    List<Posting> fitting =
        found.stream().filter(posting -> posting.entry() != overflowing).toList();
    List<Posting> kept = fitting.isEmpty() ? found : fitting;
    return new Found(kept, kept.get(kept.size() - 1).entry());
  }

  private static long number(String text) {
    if (!text.matches("[0-9]{1,18}")) {
      throw new IllegalArgumentException("must be the number of an entry, or 0");
    }
    return Long.parseLong(text);
  }

  private static JsonObject view(Posting posting) {
    return posting.toJson().put("account", posting.holder());
  }
}
