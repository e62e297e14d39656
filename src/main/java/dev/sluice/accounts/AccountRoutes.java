package dev.sluice.accounts;

import dev.sluice.books.Balance;
import dev.sluice.books.BalanceStore;
import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.books.Versions;
import dev.sluice.database.Listing;
import dev.sluice.http.Call;
import dev.sluice.http.Fields;
import dev.sluice.http.Grant;
import dev.sluice.http.Handlers;
import dev.sluice.http.Json;
import dev.sluice.http.Metadata;
import dev.sluice.http.Page;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.Role;
import dev.sluice.http.Routes;
import dev.sluice.http.Scope;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.Custody;
import dev.sluice.stellar.Tag;
import io.vertx.core.Future;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/** {@code /v1/accounts}. */
public final class AccountRoutes implements Routes {
  private static final int MAX_NAME_CHARACTERS = 200;
  private static final Set<String> OWN_FIELDS = Set.of("name", "metadata");

  private final Books books;
  private final AccountStore store;
  private final BalanceStore balances;
  private final Credentials credentials;
  private final Custody custody;

  public AccountRoutes(
      Books books,
      AccountStore store,
      BalanceStore balances,
      Credentials credentials,
      Custody custody) {
    this.books = books;
    this.store = store;
    this.balances = balances;
    this.credentials = credentials;
    this.custody = custody;
  }

  @Override
  public void mount(Handlers handlers) {
    books.versions().register("/v1/accounts/me", call -> version(call.caller().account()));
    books.versions().register("/v1/accounts/{id}", call -> version(visibleId(call)));
    handlers.on("createAccount", this::create);
    handlers.on("listAccounts", this::list);
    handlers.on("getMyAccount", this::showOwn);
    handlers.on("getAccount", call -> show(visibleId(call)).map(Reply::ok));
    handlers.on("updateMyAccount", call -> update(call, call.caller().account()));
    handlers.on("updateAccount", call -> update(call, visibleId(call)));
    handlers.on("disableAccount", this::disable);
  }

  /**
   * The account id in the path, with {@code me} resolved. Not found unless the caller may see it.
   */
  public static String visibleId(Call call) {
    String id = call.id().equals("me") ? call.caller().account() : call.id();
    if (!call.caller().sees(id)) {
      throw Refusal.notFound("account");
    }
    return id;
  }

  private Future<Reply> create(Call call) {
    Fields body = call.body();
    String secret = ApiKey.newSecret();
    Grant own = call.caller().grant();
    if (body.has("address") && makesStaff(body)) {
      requireStrongAsWallet(call);
    }
    OpenAccount open =
        new OpenAccount(
            body.required("name", Fields.text(MAX_NAME_CHARACTERS)),
            body.optional("address", this::wallet),
            body.optional("deposit_tag", Tag::parse),
            body.choice("role", Role.class).orElse(Role.MEMBER),
            body.metadata("metadata"),
            secret,
            ApiKey.grantFrom(call.caller(), null, own.scopes(), own.expiresAt()));
    return books.answerWithSecret(
        call, open.map(account -> Reply.created(view(account, List.of()).put("api_key", secret))));
  }

  private Future<Reply> list(Call call) {
    Page page = call.page();
    Listing listing =
        new Listing("account")
            .withMetadata("account", Metadata.filter(call.query()))
            .where("role = ?", call.query().choice("role", Role.class))
            .where(
                "address = ?", call.query().optional("address", Address::parse).map(Address::text))
            .where("tag = ?", call.query().optional("deposit_tag", Tag::parse).map(Tag::toString));
    return store
        .list(page, listing)
        .compose(
            accounts ->
                balances
                    .of(accounts.stream().map(Account::id).toList())
                    .map(
                        held -> page.reply(accounts, Account::id, account -> view(account, held))));
  }

  /** With the caller's scopes, so that a client can offer only what its key allows. */
  private Future<Reply> showOwn(Call call) {
    JsonArray scopes = new JsonArray(Scope.names(call.caller().grant().scopes()));
    return show(call.caller().account())
        .map(account -> account.put("scopes", scopes))
        .map(Reply::ok);
  }

  private Future<JsonObject> show(String id) {
    return store
        .find(id)
        .map(found -> found.orElseThrow(() -> Refusal.notFound("account")))
        .compose(this::withBalances);
  }

  private Future<Reply> update(Call call, String id) {
    Fields body = call.body();
    if (!call.caller().isAdmin()
        && !(call.caller().is(id) && OWN_FIELDS.containsAll(body.names()))) {
      throw Refusal.forbidden(
          "an account may change its own name and metadata; the rest needs an admin");
    }
    if (body.has("address") || makesStaff(body)) {
      requireStrongAsWallet(call);
    }
    return edit(
        call,
        new EditAccount(
            id,
            body.optional("name", Fields.text(MAX_NAME_CHARACTERS)),
            body.optional("address", this::wallet),
            body.choice("role", Role.class),
            body.has("metadata") ? Optional.of(body.metadata("metadata")) : Optional.empty(),
            standing(body)));
  }

  private static boolean makesStaff(Fields body) {
    return body.choice("role", Role.class).filter(role -> role != Role.MEMBER).isPresent();
  }

  /**
   * A wallet can sign in for good, so a key that expires must not give one an account or a role.
   */
  private static void requireStrongAsWallet(Call call) {
    call.caller().grant().requireCovers(Grant.FULL, "a wallet's access to this account");
  }

  private static Command<Optional<Long>> version(String id) {
    return Versions.of(AccountStore.LOCKED, id, Account::version);
  }

  private Future<Reply> disable(Call call) {
    Fields change = new Fields(JsonObject.of("disabled", true), "");
    return edit(
        call,
        new EditAccount(
            visibleId(call),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            standing(change)));
  }

  /**
   * Clears this replica's credential cache before responding. A signal clears the others' soon
   * after.
   */
  private Future<Reply> edit(Call call, EditAccount edit) {
    return books
        .submitFor(call, edit)
        .andThen(done -> credentials.forget())
        .compose(this::withBalances)
        .map(Reply::ok);
  }

  private static UnaryOperator<Standing> standing(Fields body) {
    Optional<Boolean> disabled = body.flag("disabled");
    Optional<Boolean> blocked = body.flag("blocked");
    Optional<Boolean> allowed = body.flag("allowed");
    Optional<Boolean> pooled = body.flag("pooled");
    Optional<Standing.Kyc> kyc = body.choice("kyc_status", Standing.Kyc.class);
    Optional<Instant> expiry = body.time("kyc_expires_at");
    boolean neverExpires = body.isNull("kyc_expires_at");
    return before ->
        new Standing(
            disabled.orElse(before.disabled()),
            blocked.orElse(before.blocked()),
            allowed.orElse(before.allowed()),
            kyc.orElse(before.kyc()),
            neverExpires ? null : expiry.orElse(before.kycExpiresAt()),
            pooled.orElse(before.pooled()));
  }

  private Address wallet(String text) {
    Address address = Address.parse(text);
    if (custody.owns(address)) {
      throw new IllegalArgumentException("must be the owner's wallet, not the custody account");
    }
    return address;
  }

  private Future<JsonObject> withBalances(Account account) {
    return balances.of(List.of(account.id())).map(held -> view(account, held));
  }

  private JsonObject view(Account account, List<Balance> held) {
    List<JsonObject> own =
        held.stream()
            .filter(balance -> balance.holder().equals(account.id()))
            .map(b -> new Json().put("asset", b.asset()).put("available", b.amount()).done())
            .toList();
    return account
        .toJson()
        .put("deposit", custody.depositJson(account.tag()))
        .put("balances", new JsonArray(own));
  }
}
