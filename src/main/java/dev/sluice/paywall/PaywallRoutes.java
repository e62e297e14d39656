package dev.sluice.paywall;

import dev.sluice.Internal;
import dev.sluice.accounts.AccountStore;
import dev.sluice.accounts.PublicUrl;
import dev.sluice.accounts.Tags;
import dev.sluice.assets.AssetStore;
import dev.sluice.assets.Assets;
import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.books.Work;
import dev.sluice.config.MasterKey;
import dev.sluice.database.Database;
import dev.sluice.database.Enums;
import dev.sluice.http.Call;
import dev.sluice.http.Caller;
import dev.sluice.http.Fields;
import dev.sluice.http.Handlers;
import dev.sluice.http.Page;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import dev.sluice.outbound.AddressGuard;
import dev.sluice.policy.Guard;
import dev.sluice.stellar.Custody;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/** {@code /v1/paywalls}: a merchant manages its own, and an admin anyone's. */
public final class PaywallRoutes implements Routes {
  private static final int MAX_NAME_CHARACTERS = 100;

  private final Books books;
  private final PaywallStore store;
  private final AddressGuard guard;
  private final MasterKey masterKey;
  private final Custody custody;
  private final PublicUrl url;
  private final Optional<String> unavailableReason;

  public PaywallRoutes(
      Books books,
      Database database,
      AddressGuard guard,
      MasterKey masterKey,
      Custody custody,
      PublicUrl url) {
    this(books, database, guard, masterKey, custody, url, Optional.empty());
  }

  /** {@code unavailableReason} says why the gateway can take no x402 payment, if it cannot. */
  @Internal
  public PaywallRoutes(
      Books books,
      Database database,
      AddressGuard guard,
      MasterKey masterKey,
      Custody custody,
      PublicUrl url,
      Optional<String> unavailableReason) {
    this.unavailableReason = unavailableReason;
    this.books = books;
    this.store = new PaywallStore(database);
    this.guard = guard;
    this.masterKey = masterKey;
    this.custody = custody;
    this.url = url;
  }

  @Override
  public void mount(Handlers handlers) {
    books.versions().register("/v1/paywalls/{id}", PaywallStore.LOCKED, Paywall::version);
    handlers.on("createPaywall", this::create);
    handlers.on("listPaywalls", this::list);
    handlers.on("getPaywall", this::show);
    handlers.on("updatePaywall", this::update);
    handlers.on("deletePaywall", call -> move(call, Paywall.Status.DELETED, "deleted"));
    handlers.on("pausePaywall", call -> move(call, Paywall.Status.PAUSED, "paused"));
    handlers.on("resumePaywall", call -> move(call, Paywall.Status.ACTIVE, "resumed"));
    handlers.on("rotatePaywallSecret", this::rotate);
  }

  private Future<Reply> create(Call call) {
    Fields body = call.body();
    String account = call.caller().account();
    String name = name(body).orElse(null);
    URI upstream = body.required("upstream_url", PaywallRoutes::parseUpstream);
    Function<Work, PriceList> prices = prices(body);
    Command<Reply> open =
        Command.of(
            needs -> {
              Guard.declare(needs);
              needs.row(AccountStore.BY_ID, account);
            },
            work -> {
              Guard.admitRelease(work, AccountStore.get(work, account));
              Paywall paywall =
                  new Paywall(
                      work.newId(Paywall.PREFIX),
                      account,
                      Tags.random(),
                      new Paywall.Setup(name, upstream, prices.apply(work)),
                      Paywall.Status.ACTIVE,
                      0,
                      masterKey.numberInUse(),
                      work.now(),
                      1);
              work.put(Tags.OWNERS, new Tags.Owned(paywall.tag(), paywall.id()));
              return Reply.created(withSecret(save(work, call, paywall, "created"), paywall));
            });
    return withUrlCheck(Optional.of(upstream), open)
        .compose(checked -> books.answerWithSecret(call, checked));
  }

  private Future<Reply> list(Call call) {
    Page page = call.page();
    return store
        .list(page, call.accountFilter())
        .map(found -> page.reply(found, Paywall::id, paywall -> view(call, paywall)));
  }

  private Future<Reply> show(Call call) {
    return store.find(call.id()).map(found -> Reply.ok(view(call, visible(found, call.caller()))));
  }

  private Future<Reply> update(Call call) {
    Fields body = call.body();
    Optional<String> name = name(body);
    Optional<URI> upstream = body.optional("upstream_url", PaywallRoutes::parseUpstream);
    Optional<Function<Work, PriceList>> prices =
        body.has("prices") ? Optional.of(prices(body)) : Optional.empty();
    Command<Reply> edit =
        onPaywall(
            call,
            (work, paywall) -> {
              Paywall.Setup before = paywall.setup();
              Paywall.Setup after =
                  new Paywall.Setup(
                      body.isNull("name") ? null : name.orElse(before.name()),
                      upstream.orElse(before.upstream()),
                      prices.map(list -> list.apply(work)).orElse(before.prices()));
              return after.equals(before)
                  ? view(call, paywall)
                  : save(work, call, paywall.with(after), "updated");
            });
    return withUrlCheck(upstream, edit).compose(checked -> books.answer(call, checked));
  }

  private Future<Reply> move(Call call, Paywall.Status status, String eventName) {
    return books.answer(
        call,
        onPaywall(
            call,
            (work, paywall) -> {
              if (paywall.status() == status) {
                throw Refusal.invalidStatus("this paywall is already " + Enums.name(status));
              }
              return save(work, call, paywall.with(status), eventName);
            }));
  }

  private Future<Reply> rotate(Call call) {
    return books.answerWithSecret(
        call,
        onPaywall(
            call,
            (work, paywall) -> {
              Paywall rotated = paywall.withNewSecret(masterKey);
              return withSecret(save(work, call, rotated, "secret_rotated"), rotated);
            }));
  }

  private static Command<Reply> onPaywall(Call call, BiFunction<Work, Paywall, JsonObject> rule) {
    String id = call.id();
    Caller caller = call.caller();
    return Command.of(
        needs -> {
          needs.row(AssetStore.CURRENT);
          needs.row(PaywallStore.LOCKED, id);
        },
        work -> {
          Paywall paywall = visible(work.find(PaywallStore.LOCKED, id), caller);
          if (!caller.isAdmin() && !caller.is(paywall.account())) {
            throw Refusal.forbidden("only the paywall's merchant or an admin can change it");
          }
          return Reply.ok(rule.apply(work, paywall));
        });
  }

  /**
   * Replaces the command with one that rejects the request if the upstream's address is forbidden.
   * A host name that does not resolve yet is accepted, since every call checks the address again.
   */
  private Future<Command<Reply>> withUrlCheck(Optional<URI> upstream, Command<Reply> command) {
    return upstream
        .map(guard::target)
        .orElseGet(Future::succeededFuture)
        .map(command)
        .otherwise(
            failure ->
                failure instanceof AddressGuard.Forbidden
                    ? Command.of(needs -> {}, work -> rejectUpstream(failure))
                    : command);
  }

  private static Reply rejectUpstream(Throwable forbidden) {
    throw Refusal.invalid("upstream_url", forbidden.getMessage() + " in SLUICE_ALLOWED_NETWORKS");
  }

  private JsonObject save(Work work, Call call, Paywall paywall, String eventName) {
    work.put(PaywallStore.LOCKED, paywall);
    work.emit("paywall." + eventName, view(call, paywall), paywall.account());
    return view(call, paywall);
  }

  private JsonObject view(Call call, Paywall paywall) {
    return paywall
        .toJson(custody, url.of(call))
        .put("unavailable_reason", unavailableReason.orElse(null));
  }

  private JsonObject withSecret(JsonObject view, Paywall paywall) {
    return view.put("secret", paywall.secret(masterKey));
  }

  private static Paywall visible(Optional<Paywall> found, Caller caller) {
    return found
        .filter(
            paywall -> paywall.status() != Paywall.Status.DELETED && caller.sees(paywall.account()))
        .orElseThrow(() -> Refusal.notFound("paywall"));
  }

  private static Optional<String> name(Fields body) {
    return body.optional("name", Fields.text(MAX_NAME_CHARACTERS));
  }

  private static Function<Work, PriceList> prices(Fields body) {
    List<Function<Assets, Price>> asked =
        body.objects("prices", PriceList.MAX_PRICES, Price.FIELDS).stream()
            .map(Price::read)
            .toList();
    if (asked.isEmpty()) {
      throw body.invalid("prices", "must list at least one route");
    }
    return work -> {
      Assets assets = work.get(AssetStore.CURRENT);
      List<Price> prices = asked.stream().map(price -> price.apply(assets)).toList();
      for (Price price : prices) {
        if (!price.isFree() && !assets.isEnabled(price.asset())) {
          throw Refusal.rule("asset_disabled", "asset " + price.asset().code() + " is disabled");
        }
      }
      return PriceList.of(prices);
    };
  }

  private static URI parseUpstream(String text) {
    URI upstream = AddressGuard.parseUrl(text);
    if (upstream.getRawQuery() != null) {
      throw new IllegalArgumentException("must have no query: each call brings its own");
    }
    return URI.create(upstream.toString().replaceAll("/+$", ""));
  }
}
