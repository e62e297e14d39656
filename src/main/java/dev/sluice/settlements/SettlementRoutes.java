package dev.sluice.settlements;

import dev.sluice.approvals.Approvals;
import dev.sluice.approvals.Effect;
import dev.sluice.approvals.Gate;
import dev.sluice.approvals.Outlay;
import dev.sluice.approvals.Request;
import dev.sluice.assets.AssetName;
import dev.sluice.assets.AssetStore;
import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.books.MaxFee;
import dev.sluice.database.Database;
import dev.sluice.database.Listing;
import dev.sluice.http.Call;
import dev.sluice.http.Fields;
import dev.sluice.http.Handlers;
import dev.sluice.http.Json;
import dev.sluice.http.Page;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** {@code /v1/settlements}. */
public final class SettlementRoutes implements Routes {
  private final Books books;
  private final Settlements settlements;
  private final SettlementStore store;
  private final BacklogStore backlog;
  private final AssetStore assets;
  private final Gate gate;

  public SettlementRoutes(
      Books books, Database database, Settlements settlements, Approvals approvals) {
    this.books = books;
    this.settlements = settlements;
    this.store = new SettlementStore(database);
    this.backlog = new BacklogStore(database);
    this.assets = new AssetStore(database);
    this.gate = approvals.gate("settlement", this::approved);
  }

  @Override
  public void mount(Handlers handlers) {
    handlers.on("createSettlement", this::create);
    handlers.on("getSettlement", call -> visible(call).map(found -> Reply.ok(found.toJson())));
    handlers.on("listSettlements", this::list);
    handlers.on("listSettlementPayments", this::listItems);
    handlers.on("getUnsettled", this::showUnsettled);
  }

  private Future<Reply> create(Call call) {
    Command<Settlement> settle = read(call.caller().account(), call.body(), Instant.MAX);
    Request request = Request.of(call).pinning(Instant.now().toString());
    // Stored as a secret, since an approval's response repeats the request, with any beneficiary.
    return books.answerWithSecret(
        call, gate.orAsk(request, settle.map(started -> Reply.created(started.toJson()))));
  }

  private Command<Effect> approved(Request request) {
    return read(request.account(), request.fields(), Instant.parse(request.pinned()))
        .map(SettlementRoutes::effect);
  }

  private static Effect effect(Settlement started) {
    Asset asset = started.asset();
    String to = started.instruction().method().recipient();
    Amount fee = started.carrier() == null ? Amount.ZERO : started.carrier().fee();
    return Effect.of(started.id(), asset, started.amount(), to)
        .paidTo(
            List.of(new Outlay(asset, started.amount().minus(fee), to), Outlay.fee(asset, fee)));
  }

  private Command<Settlement> read(String merchant, Fields body, Instant confirmedBy) {
    Settle settle =
        new Settle(
            settlements,
            merchant,
            body.required("asset", AssetName::parse),
            settlements.read(body),
            confirmedBy,
            null);
    Optional<Amount> most = body.optional("max_amount", Amount::parse);
    return MaxFee.read(body)
        .limit(settle.map(started -> requireAtMost(started, most)), Settlement::fee);
  }

  private static Settlement requireAtMost(Settlement started, Optional<Amount> most) {
    if (most.filter(started.amount()::exceeds).isPresent()) {
      throw Refusal.conflict(
          "amount_changed",
          "the amount is "
              + started.amount()
              + ", which is more than the max_amount of "
              + most.orElseThrow());
    }
    return started;
  }

  private Future<Reply> list(Call call) {
    Page page = call.page();
    Listing listing =
        new Listing("settlement")
            .where("merchant = ?", call.accountFilter())
            .where("status = ?", call.query().choice("status", Settlement.Status.class));
    return assets
        .filter(call)
        .compose(asset -> store.list(page, listing.where("asset = ?", asset)))
        .map(found -> page.reply(found, Settlement::id, Settlement::toJson));
  }

  private Future<Reply> listItems(Call call) {
    Page page = call.page();
    String after = call.query().optional("cursor", Fields.id("pay")).orElse("");
    return visible(call)
        .map(
            found ->
                found.netting().items().stream()
                    .filter(item -> item.payment().compareTo(after) > 0)
                    .filter(item -> page.range().contains(found.createdAt()))
                    .toList())
        .map(rest -> page.reply(rest, SettlementItem::payment, SettlementItem::toJson));
  }

  private Future<Reply> showUnsettled(Call call) {
    return backlog
        .totals(call.accountFilter().orElse(call.caller().account()))
        .map(totals -> Reply.ok(new Json().put("data", totals).done()));
  }

  private Future<Settlement> visible(Call call) {
    return store
        .find(call.id())
        .map(found -> found.filter(settlement -> call.caller().sees(settlement.merchant())))
        .map(found -> found.orElseThrow(() -> Refusal.notFound("settlement")));
  }
}
