package dev.sluice.payments;

import dev.sluice.database.Database;
import dev.sluice.database.Listing;
import dev.sluice.http.Call;
import dev.sluice.http.Handlers;
import dev.sluice.http.Page;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import io.vertx.core.Future;
import java.util.List;

/** {@code /v1/held-splits}. */
final class HeldSplitRoutes implements Routes {
  private final HeldSplitStore store;

  HeldSplitRoutes(Database database) {
    this.store = new HeldSplitStore(database);
  }

  @Override
  public void mount(Handlers handlers) {
    handlers.on("listHeldSplits", this::list);
    handlers.on("getHeldSplit", this::show);
  }

  private Future<Reply> list(Call call) {
    Page page = call.page();
    Listing listing =
        new Listing("held_split")
            .whereAny(List.of("recipient", "merchant"), call.accountFilter())
            .where("status = ?", call.query().choice("status", HeldSplit.Status.class));
    return store
        .list(page, listing)
        .map(found -> page.reply(found, HeldSplitView::id, HeldSplitView::toJson));
  }

  private Future<Reply> show(Call call) {
    return store
        .find(call.id())
        .map(
            found -> found.filter(split -> call.caller().sees(split.recipient(), split.merchant())))
        .map(found -> Reply.ok(found.orElseThrow(() -> Refusal.notFound("held split")).toJson()));
  }
}
