package dev.sluice.assets;

import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.http.Call;
import dev.sluice.http.Caller;
import dev.sluice.http.Handlers;
import dev.sluice.http.Page;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Custody;
import dev.sluice.stellar.Network;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.Optional;
import java.util.function.Function;

/** {@code /v1/assets}. */
public final class AssetRoutes implements Routes {
  private final Books books;
  private final AssetStore store;
  private final Custody custody;

  public AssetRoutes(Books books, AssetStore store, Custody custody) {
    this.books = books;
    this.store = store;
    this.custody = custody;
  }

  @Override
  public void mount(Handlers handlers) {
    handlers.on("listAssets", this::list);
    handlers.on("enableAsset", this::enable);
    handlers.on("updateAsset", this::update);
  }

  private Future<Reply> list(Call call) {
    Page page = call.page();
    String after = page.cursor().orElse("");
    Function<Assets.Listed, String> name = listed -> listed.asset().toString();
    return store
        .all()
        .map(
            assets ->
                assets.all().stream()
                    .filter(listed -> name.apply(listed).compareTo(after) > 0)
                    .toList())
        .map(
            rest ->
                page.reply(
                    rest,
                    name,
                    listed ->
                        view(listed, call.caller())
                            .put("contract", custody.network().contractId(listed.asset()))));
  }

  private Future<Reply> enable(Call call) {
    Asset asset = call.body().required("asset", Network::parseAsset);
    if (asset.issuer().equals(custody.account().text())) {
      throw Refusal.rule(
          "own_asset", "asset is issued by the custody account, which cannot hold it");
    }
    Command<JsonObject> change =
        change(
            assets ->
                assets.find(asset).orElse(new Assets.Listed(asset, true, null)).withEnabled(true));
    return books.answer(call, change.map(Reply::created));
  }

  private Future<Reply> update(Call call) {
    AssetName name = new AssetName(call.path("asset"));
    Optional<Boolean> enabled = call.body().flag("enabled");
    Optional<Boolean> trusted = call.body().flag("trusted");
    Optional<Amount> opening = call.body().optional("opening_balance", Amount::parse);
    Command<JsonObject> change =
        change(
            assets -> {
              Assets.Listed before = assets.find(name.resolve(assets)).orElseThrow();
              Assets.Listed after =
                  before
                      .withEnabled(enabled.orElse(before.enabled()))
                      .withTrusted(trusted.orElse(before.trusted()));
              return opening.map(after::withOpening).orElse(after);
            });
    return books.answer(call, change.map(Reply::ok));
  }

  private static Command<JsonObject> change(Function<Assets, Assets.Listed> edit) {
    return Command.of(
        needs -> needs.row(AssetStore.LOCKED),
        work -> {
          Assets assets = work.get(AssetStore.LOCKED);
          Assets.Listed listed = edit.apply(assets);
          work.put(AssetStore.LOCKED, assets.with(listed));
          boolean switched = assets.isEnabled(listed.asset()) != listed.enabled();
          String type = listed.enabled() ? "asset.enabled" : "asset.disabled";
          work.emit(switched ? type : "asset.updated", listed.toJson());
          return listed.toJson();
        });
  }

  /** Hides the opening balance from members, because it is the operator's own money. */
  private static JsonObject view(Assets.Listed listed, Caller caller) {
    return caller.isStaff() ? listed.toJson() : listed.toJson().putNull("opening_balance");
  }
}
