package dev.sluice.custody;

import dev.sluice.Internal;
import dev.sluice.assets.AssetName;
import dev.sluice.assets.AssetStore;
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
import dev.sluice.stellar.ChainState;
import dev.sluice.stellar.Custody;
import dev.sluice.stellar.EventCursor;
import dev.sluice.stellar.Rpc;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import io.vertx.sqlclient.Tuple;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** {@code /v1/assets/{asset}/custody}, and the lists of cold storage under {@code /v1/custody}. */
@Internal
public final class ColdRoutes implements Routes {
  private static final int READING_TRIES = 3;

  private final Books books;
  private final Database database;
  private final Rpc rpc;
  private final Custody custody;
  private final ColdCheck check;

  public ColdRoutes(Books books, Database database, Rpc rpc, Custody custody, ColdCheck check) {
    this.books = books;
    this.database = database;
    this.rpc = rpc;
    this.custody = custody;
    this.check = check;
  }

  @Override
  public void mount(Handlers handlers) {
    books.versions().register("/v1/assets/{asset}/custody", ColdRoutes::version);
    handlers.on("getColdStorage", this::show);
    handlers.on("setColdStorage", this::set);
    handlers.on("removeColdStorage", this::remove);
    handlers.on("getRefill", this::offerRefill);
    handlers.on("listColdBalances", call -> listBalances());
    handlers.on("listRefills", this::listRefills);
    handlers.on(
        "listProtections",
        call ->
            Protections.read(database, !check.allowed().isEmpty())
                .map(all -> wholeList(all.stream().map(Protections.Protection::toJson).toList())));
  }

  private static Command<Optional<Long>> version(Call call) {
    AssetName name = new AssetName(call.path("asset"));
    return Command.of(
        needs -> {
          name.declare(needs);
          needs.row(ColdStore.LOCKED);
        },
        work -> Optional.of(work.get(ColdStore.LOCKED).of(name.resolve(work)).version()));
  }

  private Future<Reply> show(Call call) {
    return asset(call)
        .compose(
            asset ->
                database
                    .snapshot(ColdStore::read)
                    .map(accounts -> Reply.ok(accounts.of(asset).toJson())));
  }

  private Future<Reply> set(Call call) {
    Fields body = call.body();
    Address cold = body.required("cold_account", Address::parseAccount);
    Amount max = body.required("hot_max", Amount::parse);
    Amount target = body.required("hot_target", Amount::parse);
    Optional<Amount> own = body.optional("cold_opening_balance", Amount::parse);
    if (target.exceeds(max)) {
      throw body.invalid("hot_target", "must not be more than hot_max");
    }
    Future<Asset> named = asset(call);
    Future<ChainState> chain =
        named.compose(asset -> rpc.entries(ColdCheck.keys(custody.account(), cold, asset)));
    Future<List<Address>> channels =
        database.list(
            "select address from channel", Tuple.tuple(), row -> new Address(row.getString(0)));
    return Future.all(chain, channels)
        .compose(
            both ->
                change(
                    call,
                    named.result(),
                    accounts -> {
                      ColdHolding holding =
                          admit(accounts, named.result(), cold, chain.result(), channels.result());
                      return accounts
                          .with(own.map(holding::withOwn).orElse(holding))
                          .with(accounts.of(named.result()).configured(cold, max, target));
                    }));
  }

  /** Whatever a new cold account holds already is the operator's own. */
  private ColdHolding admit(
      ColdAccounts accounts, Asset asset, Address cold, ChainState chain, List<Address> channels) {
    Optional<String> problem = check.alsoHolding(channels).problem(cold, asset, chain);
    if (problem.isPresent()) {
      throw Refusal.rule("cold_account_unfit", "cold_account " + problem.get());
    }
    return accounts
        .holding(asset, cold.text())
        .orElseGet(
            () ->
                new ColdHolding(
                    asset,
                    cold,
                    chain.balance(cold, asset),
                    chain.ledger(),
                    EventCursor.endOf(chain.ledger())));
  }

  private Future<Reply> remove(Call call) {
    return asset(call)
        .compose(
            asset ->
                change(
                    call,
                    asset,
                    accounts -> {
                      if (accounts.of(asset).account() == null) {
                        throw Refusal.invalidStatus(asset.code() + " has no cold storage");
                      }
                      return accounts.with(
                          accounts.of(asset).configured(null, Amount.ZERO, Amount.ZERO));
                    }));
  }

  private Future<Reply> change(Call call, Asset asset, UnaryOperator<ColdAccounts> edit) {
    return books.answer(
        call,
        Command.of(
            needs -> needs.row(ColdStore.LOCKED),
            work -> {
              ColdAccounts before = work.get(ColdStore.LOCKED);
              ColdAccounts after = edit.apply(before);
              work.put(ColdStore.LOCKED, after);
              work.emit("cold_storage.updated", after.of(asset).toJson());
              work.raise(ColdStore.CHANGED);
              return Reply.ok(after.of(asset).toJson());
            }));
  }

  /** Counts the debits last, so that none that the reading includes is missed. */
  private Future<Reply> offerRefill(Call call) {
    Optional<Amount> amount = call.query().optionalAmount("amount");
    Optional<Address> from = call.query().optional("cold_account", Address::parseAccount);
    return asset(call)
        .compose(
            asset ->
                reading(READING_TRIES)
                    .map(
                        found ->
                            new RefillOffer(
                                custody,
                                found.orElseThrow(() -> RefillOffer.nothingCold(asset)),
                                asset)))
        .compose(
            offer ->
                new DebitStore(database)
                    .countOpen()
                    .map(open -> Reply.ok(offer.toJson(open, amount, from))));
  }

  private Future<Reply> listBalances() {
    return reading(READING_TRIES)
        .map(
            found ->
                wholeList(
                    found.stream()
                        .flatMap(
                            reading ->
                                reading.accounts().holdings().stream()
                                    .map(holding -> balance(reading, holding)))
                        .toList()));
  }

  private static JsonObject balance(ColdReading reading, ColdHolding holding) {
    return new Json()
        .put("asset", holding.asset())
        .put("cold_account", holding.account())
        .put("retired", reading.accounts().isRetired(holding))
        .put("balance", reading.chain().balance(holding.account(), holding.asset()))
        .put("opening_balance", holding.own())
        .put("custody", reading.chain().balance(reading.custody(), holding.asset()))
        .done();
  }

  private Future<Reply> listRefills(Call call) {
    Page page = call.page();
    return page.fetch(database, new Listing("refill").datedBy("closed_at"), Refill::read)
        .map(found -> page.reply(found, Refill::id, Refill::toJson));
  }

  /** Empty if no account counts as cold. It starts again if the accounts change meanwhile. */
  private Future<Optional<ColdReading>> reading(int triesLeft) {
    if (triesLeft == 0) {
      return Future.failedFuture(
          Refusal.unavailable("overloaded", "the cold accounts keep changing; try again"));
    }
    return database
        .snapshot(ColdStore::read)
        .compose(
            known ->
                known.holdings().isEmpty()
                    ? Future.succeededFuture(Optional.empty())
                    : ColdReading.take(database, rpc, custody.account(), known)
                        .compose(
                            taken ->
                                taken.isPresent()
                                    ? Future.succeededFuture(taken)
                                    : reading(triesLeft - 1)));
  }

  private Future<Asset> asset(Call call) {
    return new AssetStore(database).all().map(new AssetName(call.path("asset"))::resolve);
  }

  private static Reply wholeList(List<JsonObject> items) {
    return Reply.ok(new Json().put("data", items).done());
  }
}
