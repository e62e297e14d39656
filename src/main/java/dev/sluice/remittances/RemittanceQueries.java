package dev.sluice.remittances;

import dev.sluice.accounts.Account;
import dev.sluice.assets.AssetStore;
import dev.sluice.config.MasterKey;
import dev.sluice.database.Database;
import dev.sluice.database.Enums;
import dev.sluice.database.Listing;
import dev.sluice.http.Call;
import dev.sluice.http.Fields;
import dev.sluice.http.Handlers;
import dev.sluice.http.Metadata;
import dev.sluice.http.Page;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The routes that read remittances. */
final class RemittanceQueries implements Routes {
  private enum Order {
    NEWEST,
    OLDEST
  }

  private final MasterKey sealing;
  private final RemittanceView view;
  private final RemittanceStore store;
  private final Statistics statistics;
  private final AssetStore assets;
  private final BlockedPayouts blocked;

  RemittanceQueries(Database database, MasterKey sealing) {
    this.sealing = sealing;
    this.view = new RemittanceView(sealing);
    this.store = new RemittanceStore(database);
    this.statistics = new Statistics(database);
    this.assets = new AssetStore(database);
    this.blocked = new BlockedPayouts(database);
  }

  @Override
  public void mount(Handlers handlers) {
    handlers.on("getRemittance", this::show);
    handlers.on("listRemittances", this::list);
    handlers.on("getRemittanceStats", this::totals);
  }

  private Future<Reply> show(Call call) {
    return store
        .find(call.id())
        .map(found -> found.filter(remittance -> remittance.isVisibleTo(call.caller())))
        .map(found -> found.orElseThrow(() -> Refusal.notFound("remittance")))
        .compose(found -> views(call, List.of(found)).map(render -> Reply.ok(render.apply(found))));
  }

  private Future<Reply> list(Call call) {
    Page page = call.page();
    Listing listing =
        new Listing("remittance")
            .withMetadata("remittance_terms", Metadata.filter(call.query()))
            .whereAny(List.of("sender", "agent"), call.accountFilter())
            .where("sender = ?", account(call, "sender"))
            .where("agent = ?", account(call, "agent"))
            .where("status = ?", call.query().choice("status", Remittance.Status.class))
            .where("disputed = ?", call.queryFlag("disputed"))
            .where("overdue = ?", call.queryFlag("overdue"))
            .where(
                "(status = 'processing' and (disputed or overdue)) = ?",
                call.queryFlag("needs_review"));
    for (String flag : List.of("declined", "locked", "agent_removed", "complaint_open")) {
      // The flag stands bare, so that a plan made for any parameters can use its partial index.
      call.queryFlag(flag)
          .ifPresent(
              set -> listing.where((set ? "" : "not ") + flag + " and ?", Optional.of(true)));
    }
    if (call.query().choice("order", Order.class).equals(Optional.of(Order.OLDEST))) {
      listing.oldestFirst();
    }
    Optional<RemittanceSearch> search = RemittanceSearch.read(call.query(), store, sealing);
    return assets
        .filter(call)
        .compose(
            asset -> blocked.narrow(listing.where("asset = ?", asset), call.queryFlag("blocked")))
        .compose(
            narrowed ->
                search.isPresent()
                    ? search.get().fetch(page, narrowed)
                    : store.list(page, narrowed))
        .compose(
            found -> views(call, found).map(render -> page.reply(found, Remittance::id, render)));
  }

  /** Renders each of these remittances, with {@code blocked_reason} if it has one. */
  private Future<Function<Remittance, JsonObject>> views(Call call, List<Remittance> remittances) {
    return blocked
        .reasons(remittances)
        .map(
            reasons ->
                remittance -> {
                  JsonObject json = view.of(remittance, call.caller());
                  BlockedPayouts.Reason reason = reasons.get(remittance.id());
                  return reason == null ? json : json.put("blocked_reason", Enums.name(reason));
                });
  }

  private Future<Reply> totals(Call call) {
    return statistics
        .totals(
            call.accountFilter(),
            account(call, "sender"),
            account(call, "agent"),
            call.query().timeRange())
        .map(Reply::ok);
  }

  static Optional<String> account(Call call, String name) {
    return call.query().optional(name, Fields.id(Account.PREFIX));
  }
}
