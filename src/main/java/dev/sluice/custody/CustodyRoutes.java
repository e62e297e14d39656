package dev.sluice.custody;

import dev.sluice.Internal;
import dev.sluice.accounts.Party;
import dev.sluice.assets.AssetName;
import dev.sluice.assets.AssetStore;
import dev.sluice.assets.Assets;
import dev.sluice.books.Balance;
import dev.sluice.books.Books;
import dev.sluice.books.Command;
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
import dev.sluice.stellar.Address;
import dev.sluice.stellar.Custody;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Optional;

/** {@code /v1/custody}. */
@Internal
public final class CustodyRoutes implements Routes {
  private static final int MAX_EXPLAINED_PER_REQUEST = 5000;
  private static final int MAX_TEXT_CHARACTERS = 500;

  private final Books books;
  private final Database database;
  private final AssetStore assets;
  private final DebitStore debits;
  private final Custody custody;

  public CustodyRoutes(Books books, Database database, Custody custody) {
    this.books = books;
    this.database = database;
    this.assets = new AssetStore(database);
    this.debits = new DebitStore(database);
    this.custody = custody;
  }

  @Override
  public void mount(Handlers handlers) {
    handlers.on("getCustody", call -> show());
    handlers.on("listWriteDowns", this::listWriteDowns);
    handlers.on("createWriteDown", this::writeDown);
    handlers.on("listDebits", this::listDebits);
    handlers.on("explainDebits", this::explain);
    handlers.on("confirmSigners", this::confirmSigners);
  }

  private Future<Reply> show() {
    Future<Assets> listed = assets.all();
    Future<List<JsonObject>> statuses =
        listed.map(
            found ->
                found.all().stream()
                    .map(one -> StatusChanges.toJson(one.asset(), one.custody()))
                    .toList());
    Future<Long> unexplained = debits.countUnexplained();
    Future<ColdAccounts> cold = database.snapshot(ColdStore::read);
    Future<List<JsonObject>> signers = SignerWatch.list(database);
    return Future.all(statuses, unexplained, cold, signers)
        .map(
            both ->
                Reply.ok(
                    new Json()
                        .put("account", custody.account())
                        .put("assets", statuses.result())
                        .put("unexplained_debits", unexplained.result())
                        .put(
                            "cold_storage",
                            listed.result().watched().stream()
                                .map(asset -> cold.result().of(asset).toJson())
                                .toList())
                        .put("signers", signers.result())
                        .done()));
  }

  private Future<Reply> listWriteDowns(Call call) {
    Page page = call.page();
    return page.fetch(database, new Listing("write_down"), WriteDown::read)
        .map(found -> page.reply(found, WriteDown::id, WriteDown::toJson));
  }

  private Future<Reply> writeDown(Call call) {
    Fields body = call.body();
    Optional<Party> account =
        body.required("account", Balance.FEES::equals)
            ? Optional.empty()
            : Optional.of(Party.read(body, "account", custody));
    AssetName assetName = body.required("asset", AssetName::parse);
    Amount amount = body.amount("amount");
    String reason = body.required("reason", CustodyRoutes::explanation);
    return books.answer(
        call,
        Command.of(
            needs -> {
              Optional<Asset> asset = assetName.declare(needs);
              Shortfalls.declare(needs, asset);
              account.ifPresentOrElse(
                  party -> party.declareBalance(needs, asset),
                  () -> asset.ifPresent(known -> needs.balance(Balance.FEES, known)));
            },
            work -> {
              Asset asset = assetName.resolve(work);
              String holder = account.map(party -> party.resolve(work).id()).orElse(Balance.FEES);
              return Reply.created(
                  Shortfalls.writeDown(work, holder, asset, amount, reason).toJson());
            }));
  }

  private Future<Reply> listDebits(Call call) {
    Page page = call.page();
    return debits
        .list(page, call.query().choice("status", Debit.Status.class))
        .map(found -> page.reply(found, Debit::id, Debit::toJson));
  }

  /** The request must say which debits it means, so that it cannot explain one that came later. */
  private Future<Reply> explain(Call call) {
    Fields body = call.body();
    String note = body.required("note", CustodyRoutes::explanation);
    Optional<String> through = body.optional("through", Fields.id("dbt"));
    Optional<String> hash = body.optional("tx_hash", Fields.text(64));
    if (through.isPresent() == hash.isPresent()) {
      throw body.invalid("through", "or tx_hash is required, but not both");
    }
    return debits
        .unexplained(through, hash, MAX_EXPLAINED_PER_REQUEST + 1)
        .compose(
            ids -> {
              boolean more = ids.size() > MAX_EXPLAINED_PER_REQUEST;
              List<String> taken = more ? ids.subList(0, MAX_EXPLAINED_PER_REQUEST) : ids;
              return books.answer(
                  call, new ExplainDebits(taken, note).map(count -> explained(count, more)));
            });
  }

  private Future<Reply> confirmSigners(Call call) {
    Fields body = call.body();
    Address account = body.required("account", Address::parseAccount);
    long version =
        body.number("version", 1, Long.MAX_VALUE).orElseThrow(() -> body.missing("version"));
    return books.answer(
        call, SignerWatch.confirm(account, version).map(seen -> Reply.ok(seen.toJson())));
  }

  private static Reply explained(int count, boolean more) {
    if (count == 0 && !more) {
      throw Refusal.invalidStatus("no unexplained debit matches");
    }
    return Reply.ok(JsonObject.of("explained", count, "more", more));
  }

  private static String explanation(String text) {
    if (text.isBlank()) {
      throw new IllegalArgumentException("must not be blank");
    }
    return Fields.text(MAX_TEXT_CHARACTERS).apply(text);
  }
}
