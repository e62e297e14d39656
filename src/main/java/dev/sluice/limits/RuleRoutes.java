package dev.sluice.limits;

import dev.sluice.Internal;
import dev.sluice.accounts.AccountStore;
import dev.sluice.assets.AssetName;
import dev.sluice.assets.AssetStore;
import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.books.Signals;
import dev.sluice.books.Work;
import dev.sluice.database.Database;
import dev.sluice.http.Call;
import dev.sluice.http.Handlers;
import dev.sluice.http.Page;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code /v1/assets/{asset}/withdrawal-rules} and {@code /v1/withdrawal-rules}. */
@Internal
public final class RuleRoutes implements Routes {
  private static final String PATH = "/v1/assets/{asset}/withdrawal-rules";

  private final Books books;
  private final Database database;

  public RuleRoutes(Books books, Database database) {
    this.books = books;
    this.database = database;
  }

  @Override
  public void mount(Handlers handlers) {
    books.versions().register(PATH, call -> version(call, null));
    books.versions().register(PATH + "/{account}", call -> version(call, call.path("account")));
    handlers.on("listWithdrawalRules", this::list);
    handlers.on("getWithdrawalRules", this::show);
    handlers.on("setWithdrawalRules", call -> set(call, null, List.of(Rule.values())));
    handlers.on("getAccountWithdrawalRules", this::showForAccount);
    handlers.on(
        "setAccountWithdrawalRules", call -> set(call, call.path("account"), Rule.OF_ACCOUNT));
  }

  private Future<Reply> list(Call call) {
    Page page = call.page();
    return RuleStore.list(database, page)
        .map(found -> page.reply(found, WithdrawalRules::key, WithdrawalRules::toJson));
  }

  /** What the gateway as a whole may send, and has sent, is for staff only. */
  private Future<Reply> show(Call call) {
    return asset(call)
        .compose(asset -> RuleStore.read(database, asset, null))
        .compose(
            rules ->
                call.caller().isStaff()
                    ? used(rules.asset(), UsageStore.GATEWAY)
                        .map(used -> rules.toJson().put("gateway_used", used))
                    : Future.succeededFuture(withoutGatewayLimit(rules).putNull("gateway_used")))
        .map(Reply::ok);
  }

  private Future<Reply> showForAccount(Call call) {
    String account = call.path("account");
    return new AccountStore(database)
        .find(account)
        .map(
            found ->
                found
                    .filter(any -> call.caller().sees(account))
                    .orElseThrow(() -> Refusal.notFound("account")))
        .compose(found -> asset(call))
        .compose(asset -> viewOfAccount(asset, account))
        .map(Reply::ok);
  }

  private Future<JsonObject> viewOfAccount(Asset asset, String account) {
    Future<WithdrawalRules> ofAsset = RuleStore.read(database, asset, null);
    Future<WithdrawalRules> own = RuleStore.read(database, asset, account);
    Future<String> used = used(asset, account);
    Future<String> fees = used(asset, FeeBudget.spender(account));
    return Future.all(ofAsset, own, used, fees)
        .map(
            all ->
                own.result()
                    .toJson()
                    .put("effective", withoutGatewayLimit(own.result().over(ofAsset.result())))
                    .put("used", used.result())
                    .put("x402_fees_used", fees.result()));
  }

  /** Replaces the rules: a field that is left out is unset. */
  private Future<Reply> set(Call call, @Nullable String account, List<Rule> settable) {
    AssetName name = new AssetName(call.path("asset"));
    Map<Rule, Amount> values = new EnumMap<>(Rule.class);
    for (Rule rule : settable) {
      call.body()
          .optional(rule.field(), Amount::parse)
          .ifPresent(amount -> values.put(rule, amount));
    }
    return books.answer(
        call,
        Command.of(
            needs -> {
              needs.row(AssetStore.LOCKED);
              if (account != null) {
                needs.row(AccountStore.BY_ID, account);
              }
              name.declare(needs)
                  .ifPresent(
                      asset -> needs.row(RuleStore.LOCKED, WithdrawalRules.key(asset, account)));
            },
            work -> Reply.ok(replace(work, name.resolve(work), account, values))));
  }

  private static JsonObject replace(
      Work work, Asset asset, @Nullable String account, Map<Rule, Amount> values) {
    if (account != null && work.find(AccountStore.BY_ID, account).isEmpty()) {
      throw Refusal.notFound("account");
    }
    if (values.containsKey(Rule.X402_FEE_BUDGET) && !asset.isNative()) {
      throw Refusal.invalid(
          Rule.X402_FEE_BUDGET.field(), "can be set only for XLM, in which network fees are paid");
    }
    long version = RuleStore.get(work, RuleStore.LOCKED, asset, account).version() + 1;
    WithdrawalRules rules = new WithdrawalRules(asset, account, values, version);
    work.put(RuleStore.LOCKED, rules);
    work.emit(
        "withdrawal_rules.updated",
        rules.toJson(),
        Stream.ofNullable(account).toArray(String[]::new));
    work.raise(Signals.CONTROLS_CHANGED);
    return rules.toJson();
  }

  /** Rules that were never set are at version 0. */
  private static Command<Optional<Long>> version(Call call, @Nullable String account) {
    AssetName name = new AssetName(call.path("asset"));
    return Command.of(
        needs ->
            name.declare(needs)
                .ifPresent(
                    asset -> needs.row(RuleStore.LOCKED, WithdrawalRules.key(asset, account))),
        work ->
            Optional.of(
                RuleStore.get(work, RuleStore.LOCKED, name.resolve(work), account).version()));
  }

  private Future<Asset> asset(Call call) {
    AssetName name = new AssetName(call.path("asset"));
    return new AssetStore(database).all().map(assets -> name.resolve(assets));
  }

  private Future<String> used(Asset asset, String spender) {
    return UsageStore.total(database, asset, spender).map(Amount::format);
  }

  private static JsonObject withoutGatewayLimit(WithdrawalRules rules) {
    return rules.toJson().putNull(Rule.GATEWAY_DAILY_LIMIT.field());
  }
}
