package dev.sluice.transfers;

import dev.sluice.approvals.Approvals;
import dev.sluice.approvals.Effect;
import dev.sluice.approvals.Gate;
import dev.sluice.approvals.Outlay;
import dev.sluice.approvals.Request;
import dev.sluice.assets.AssetStore;
import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.http.Call;
import dev.sluice.http.Fields;
import dev.sluice.http.Handlers;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Custody;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** {@code /v1/transfers}. */
public final class TransferRoutes implements Routes {
  private static final int MAX_REASON_CHARACTERS = 500;

  private final Books books;
  private final TransferStore store;
  private final AssetStore assets;
  private final Custody custody;
  private final Gate gate;

  public TransferRoutes(
      Books books, TransferStore store, AssetStore assets, Custody custody, Approvals approvals) {
    this.books = books;
    this.store = store;
    this.assets = assets;
    this.custody = custody;
    this.gate = approvals.gate("transfer", this::approved);
  }

  @Override
  public void mount(Handlers handlers) {
    handlers.on("createTransfer", this::create);
    handlers.on("getTransfer", this::show);
    handlers.on("listTransfers", this::list);
    handlers.on("returnTransfer", this::giveBack);
    books.versions().register("/v1/transfers/{id}", call -> ReturnTransfer.version(call.id()));
  }

  private Future<Reply> create(Call call) {
    SendTransfer send = SendTransfer.read(call.caller().account(), call.body(), custody);
    return books.answer(
        call, gate.orAsk(Request.of(call), send.map(transfer -> Reply.created(transfer.toJson()))));
  }

  /**
   * Reports the recipient as the request named it, since a wallet may have no account until this
   * runs.
   */
  private Command<Effect> approved(Request request) {
    Fields body = request.fields();
    String to = body.required("to", text -> text);
    return SendTransfer.read(request.account(), body, custody)
        .map(transfer -> effect(transfer, to, Split.readAsNamed(body)));
  }

  private static Effect effect(Transfer transfer, String to, List<Split> splits) {
    Asset asset = transfer.asset();
    Amount rest = Split.divide(transfer.amount(), to, splits).get(0).amount();
    List<Outlay> payees = new ArrayList<>(List.of(new Outlay(asset, rest, to)));
    splits.forEach(split -> payees.add(split.outlay(asset, transfer.amount())));
    return Effect.of(transfer.id(), asset, transfer.amount(), to).paidTo(payees);
  }

  private Future<Reply> show(Call call) {
    return store
        .find(call.id())
        .map(found -> found.filter(transfer -> call.caller().sees(transfer.parties())))
        .map(found -> found.orElseThrow(() -> Refusal.notFound("transfer")))
        .compose(
            found ->
                store
                    .views(List.of(found), call.caller())
                    .map(view -> Reply.ok(view.apply(found))));
  }

  private Future<Reply> giveBack(Call call) {
    String reason = call.body().required("reason", Fields.text(MAX_REASON_CHARACTERS));
    return books.answer(call, new ReturnTransfer(call.id(), reason).map(Reply::ok));
  }

  private Future<Reply> list(Call call) {
    Optional<String> party = call.accountFilter();
    return assets
        .filter(call)
        .compose(
            asset -> party.isPresent() ? listOwn(call, party.get(), asset) : listAll(call, asset));
  }

  private Future<Reply> listOwn(Call call, String account, Optional<Asset> asset) {
    return store
        .list(call.page(), account, asset)
        .compose(
            found ->
                reply(call, found, TransferStore.Posted::cursor, TransferStore.Posted::transfer));
  }

  private Future<Reply> listAll(Call call, Optional<Asset> asset) {
    return store
        .list(call.page(), asset)
        .compose(found -> reply(call, found, Transfer::id, same -> same));
  }

  private <T> Future<Reply> reply(
      Call call, List<T> rows, Function<T, String> cursor, Function<T, Transfer> transfer) {
    return store
        .views(rows.stream().map(transfer).toList(), call.caller())
        .map(view -> call.page().reply(rows, cursor, transfer.andThen(view)));
  }
}
