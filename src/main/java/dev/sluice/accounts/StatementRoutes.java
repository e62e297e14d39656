package dev.sluice.accounts;

import dev.sluice.assets.AssetStore;
import dev.sluice.books.Posting;
import dev.sluice.books.PostingStore;
import dev.sluice.http.Call;
import dev.sluice.http.Handlers;
import dev.sluice.http.Page;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import io.vertx.core.Future;

/** {@code /v1/accounts/{id}/entries}: every movement of an account's money. */
public final class StatementRoutes implements Routes {
  private final PostingStore postings;
  private final AssetStore assets;

  public StatementRoutes(PostingStore postings, AssetStore assets) {
    this.postings = postings;
    this.assets = assets;
  }

  @Override
  public void mount(Handlers handlers) {
    handlers.on("listEntries", this::list);
  }

  private Future<Reply> list(Call call) {
    String account = AccountRoutes.visibleId(call);
    Page page = call.page();
    return assets
        .filter(call)
        .compose(asset -> postings.of(account, asset, page))
        .map(found -> page.reply(found, PostingStore::cursor, Posting::toJson));
  }
}
