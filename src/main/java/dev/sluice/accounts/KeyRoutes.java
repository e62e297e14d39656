package dev.sluice.accounts;

import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.books.Work;
import dev.sluice.database.Enums;
import dev.sluice.http.Call;
import dev.sluice.http.Fields;
import dev.sluice.http.Grant;
import dev.sluice.http.Handlers;
import dev.sluice.http.Page;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import dev.sluice.http.Scope;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * {@code /v1/accounts/{id}/keys}: an account manages its own keys, and an admin anyone's. Also ends
 * a wallet's token.
 */
public final class KeyRoutes implements Routes {
  private static final int MAX_NAME_CHARACTERS = 100;

  private final Books books;
  private final KeyStore store;
  private final Credentials credentials;

  public KeyRoutes(Books books, KeyStore store, Credentials credentials) {
    this.books = books;
    this.store = store;
    this.credentials = credentials;
  }

  @Override
  public void mount(Handlers handlers) {
    handlers.on("listKeys", this::list);
    handlers.on("createKey", this::create);
    handlers.on("rotateKey", this::rotate);
    handlers.on("revokeKey", this::revoke);
    handlers.on("signOut", this::signOut);
  }

  private Future<Reply> list(Call call) {
    Page page = call.page();
    return store.list(page, owner(call)).map(keys -> page.reply(keys, ApiKey::id, ApiKey::toJson));
  }

  private Future<Reply> create(Call call) {
    String name = call.body().optional("name", Fields.text(MAX_NAME_CHARACTERS)).orElse(null);
    Grant own = call.caller().grant();
    Optional<Instant> expiry = call.body().time("expires_at");
    Grant grant =
        ApiKey.grantFrom(
            call.caller(),
            owner(call),
            scopes(call.body()).orElse(own.scopes()),
            expiry.orElse(own.expiresAt()));
    return change(
        call,
        (work, account) -> {
          if (expiry.isPresent() && !expiry.get().isAfter(work.now())) {
            throw Refusal.invalid("expires_at", "must be in the future");
          }
          return Reply.created(issue(work, account, name, grant));
        });
  }

  private static Optional<Set<Scope>> scopes(Fields body) {
    if (!body.has("scopes")) {
      return Optional.empty();
    }
    List<Scope> named =
        body.strings("scopes", Scope.ALL.size(), text -> Enums.parse(Scope.class, text));
    if (named.isEmpty()) {
      throw body.invalid("scopes", "must name at least one of read, bill, spend and manage");
    }
    return Optional.of(Set.copyOf(named));
  }

  private Future<Reply> signOut(Call call) {
    return books
        .submitFor(call, WalletTokens.signOut(call.caller()))
        .andThen(done -> credentials.forget());
  }

  private Future<Reply> rotate(Call call) {
    String keyId = call.path("key_id");
    return change(
            call,
            (work, account) -> {
              ApiKey old = AccountApiKeys.of(work, account.id()).revoke(work, keyId);
              Grant grant =
                  ApiKey.grantFrom(
                      call.caller(), account.id(), old.grant().scopes(), old.grant().expiresAt());
              return Reply.ok(issue(work, account, old.name(), grant));
            })
        .andThen(done -> credentials.forget());
  }

  private Future<Reply> revoke(Call call) {
    String keyId = call.path("key_id");
    return change(
            call,
            (work, account) -> {
              ApiKey revoked = AccountApiKeys.of(work, account.id()).revoke(work, keyId);
              boolean lastAdmin = work.get(Admins.LOCKED).ids().equals(Set.of(account.id()));
              if (lastAdmin
                  && account.address() == null
                  && revoked.grant().isUnlimited()
                  && !AccountApiKeys.of(work, account.id()).hasUnlimitedKey()) {
                throw Refusal.conflict(
                    "last_admin",
                    "this is the last admin's last key with every scope and no expiry; rotate it instead");
              }
              return Reply.ok(revoked.toJson());
            })
        .andThen(done -> credentials.forget());
  }

  private static JsonObject issue(Work work, Account account, @Nullable String name, Grant grant) {
    String secret = ApiKey.newSecret();
    return AccountApiKeys.of(work, account.id())
        .issue(work, name, secret, grant)
        .toJson()
        .put("api_key", secret);
  }

  private Future<Reply> change(Call call, BiFunction<Work, Account, Reply> rule) {
    String id = owner(call);
    return books.answerWithSecret(
        call,
        Command.of(
            needs -> {
              needs.row(Admins.LOCKED);
              needs.row(AccountStore.LOCKED, id);
              needs.row(KeyStore.BY_ACCOUNT, id);
            },
            work ->
                rule.apply(
                    work,
                    work.find(AccountStore.LOCKED, id)
                        .orElseThrow(() -> Refusal.notFound("account")))));
  }

  private static String owner(Call call) {
    String id = AccountRoutes.visibleId(call);
    if (!call.caller().is(id) && !call.caller().isAdmin()) {
      throw Refusal.forbidden("only an admin can manage another account's keys");
    }
    return id;
  }
}
