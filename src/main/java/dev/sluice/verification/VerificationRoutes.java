package dev.sluice.verification;

import dev.sluice.assets.AssetName;
import dev.sluice.assets.AssetStore;
import dev.sluice.books.Books;
import dev.sluice.database.Database;
import dev.sluice.http.Call;
import dev.sluice.http.Fields;
import dev.sluice.http.Handlers;
import dev.sluice.http.Page;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Network;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;

/** {@code /v1/assets/{asset}/verification} and {@code /reports}. */
public final class VerificationRoutes implements Routes {
  private static final int MAX_REASON_CHARACTERS = 500;

  private final Books books;
  private final VerificationStore store;
  private final AssetStore assets;
  private final Verifier verifier;

  public VerificationRoutes(Books books, Database database, Verifier verifier) {
    this.books = books;
    this.store = new VerificationStore(database);
    this.assets = new AssetStore(database);
    this.verifier = verifier;
  }

  @Override
  public void mount(Handlers handlers) {
    handlers.on("verifyAsset", this::verify);
    handlers.on("getAssetVerification", this::show);
    handlers.on("reportAsset", this::report);
    handlers.on("listAssetReports", this::listReports);
  }

  /**
   * An asset given as {@code CODE:ISSUER} need not be enabled, so that an admin can check it first.
   */
  private Future<Reply> verify(Call call) {
    Future<Asset> asset =
        call.path("asset").contains(":")
            ? Future.succeededFuture(path(call).required("asset", Network::parseAsset))
            : listed(call);
    return asset
        .compose(named -> verifier.check(named, false))
        .compose(check -> books.answer(call, check.map(Reply::ok)));
  }

  private Future<Reply> show(Call call) {
    return listed(call)
        .compose(store::find)
        .map(found -> found.orElseThrow(() -> Refusal.notFound("check of this asset yet")))
        .map(verification -> Reply.ok(verification.toJson()));
  }

  private Future<Reply> report(Call call) {
    ReportAsset report =
        new ReportAsset(
            call.caller().account(),
            name(call),
            call.body().required("reason", Fields.text(MAX_REASON_CHARACTERS)));
    return books.answer(call, report.map(filed -> Reply.created(filed.toJson())));
  }

  private Future<Reply> listReports(Call call) {
    Page page = call.page();
    return listed(call)
        .compose(asset -> store.reports(asset, page))
        .map(found -> page.reply(found, AssetReport::id, AssetReport::toJson));
  }

  private Future<Asset> listed(Call call) {
    AssetName name = name(call);
    return assets.all().map(all -> name.resolve(all));
  }

  private static AssetName name(Call call) {
    return path(call).required("asset", AssetName::parse);
  }

  private static Fields path(Call call) {
    return new Fields(JsonObject.of("asset", call.path("asset")), "");
  }
}
