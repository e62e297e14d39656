package dev.sluice.deposits;

import dev.sluice.Internal;
import dev.sluice.accounts.Party;
import dev.sluice.assets.AssetStore;
import dev.sluice.books.Balance;
import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.custody.Shortfalls;
import dev.sluice.database.Listing;
import dev.sluice.http.Call;
import dev.sluice.http.Handlers;
import dev.sluice.http.Page;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import dev.sluice.payouts.Destination;
import dev.sluice.payouts.Payouts;
import dev.sluice.stellar.Custody;
import io.vertx.core.Future;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** {@code /v1/deposits}. */
public final class DepositRoutes implements Routes {
  private final Books books;
  private final DepositStore store;
  private final AssetStore assets;
  private final Payouts payouts;
  private final Custody custody;
  private final @Nullable DepositSources sources;

  /** With no node to ask, these routes return a deposit to its sender's G address. */
  public DepositRoutes(
      Books books, DepositStore store, AssetStore assets, Payouts payouts, Custody custody) {
    this(books, store, assets, payouts, custody, null);
  }

  @Internal
  public DepositRoutes(
      Books books,
      DepositStore store,
      AssetStore assets,
      Payouts payouts,
      Custody custody,
      @Nullable DepositSources sources) {
    this.sources = sources;
    this.books = books;
    this.store = store;
    this.assets = assets;
    this.payouts = payouts;
    this.custody = custody;
  }

  @Override
  public void mount(Handlers handlers) {
    books.versions().register("/v1/deposits/{id}", DepositStore.ROWS, Deposit::version);
    handlers.on("listDeposits", this::list);
    handlers.on("getDeposit", this::show);
    handlers.on("assignDeposit", this::assign);
    handlers.on("returnDeposit", this::sendBack);
    handlers.on(
        "getDepositReturnAddress", call -> origin(call).map(origin -> Reply.ok(origin.toJson())));
  }

  private Future<Reply> list(Call call) {
    Page page = call.page();
    Listing listing =
        new Listing("deposit")
            .datedBy("closed_at")
            .where("account = ?", call.accountFilter())
            .where("status = ?", call.query().choice("status", Deposit.Status.class));
    return assets
        .filter(call)
        .compose(asset -> store.list(page, listing.where("asset = ?", asset)))
        .map(found -> page.reply(found, Deposit::id, Deposit::toJson));
  }

  private Future<Reply> show(Call call) {
    return store
        .find(call.id())
        .map(found -> found.filter(deposit -> call.caller().sees(deposit.parties())))
        .map(found -> Reply.ok(found.orElseThrow(() -> Refusal.notFound("deposit")).toJson()));
  }

  private Future<Reply> assign(Call call) {
    if (call.body().required("account", Shortfalls.ACCOUNT::equals)) {
      return execute(call, new CoverShortfall(call.id()));
    }
    boolean toHouse = call.body().required("account", Balance.HOUSE::equals);
    Optional<Party> to =
        toHouse ? Optional.empty() : Optional.of(Party.read(call.body(), "account", custody));
    return execute(call, new AssignDeposit(call.id(), to));
  }

  private Future<Reply> sendBack(Call call) {
    Destination.Asked to = Destination.Asked.read(call.body());
    return to.address()
        .map(named -> Future.succeededFuture(ReturnAddress.of(named.text())))
        .orElseGet(() -> origin(call))
        .compose(origin -> execute(call, new ReturnDeposit(payouts, call.id(), to, origin)));
  }

  private Future<ReturnAddress> origin(Call call) {
    return store
        .find(call.id())
        .map(found -> found.orElseThrow(() -> Refusal.notFound("deposit")).payment().from())
        .compose(
            sender ->
                sources != null
                    ? sources.ofDeposit(call.id())
                    : Future.succeededFuture(ReturnAddress.ofSender(Optional.of(sender))));
  }

  private Future<Reply> execute(Call call, Command<Deposit> command) {
    return books.answer(call, command.map(deposit -> Reply.ok(deposit.toJson())));
  }
}
