package dev.sluice.accounts;

import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.books.Work;
import dev.sluice.http.Call;
import dev.sluice.http.Fields;
import dev.sluice.http.Handlers;
import dev.sluice.http.Page;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** {@code /v1/accounts/{id}/keys}: an account manages its own keys, and an admin anyone's. */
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
  }

  private Future<Reply> list(Call call) {
    Page page = call.page();
    return store.list(page, owner(call)).map(keys -> page.reply(keys, ApiKey::id, ApiKey::toJson));
  }

  private Future<Reply> create(Call call) {
    String name = call.body().optional("name", Fields.text(MAX_NAME_CHARACTERS)).orElse(null);
    return change(call, (work, account) -> Reply.created(issue(work, account, name)));
  }

  private Future<Reply> rotate(Call call) {
    String keyId = call.path("key_id");
    return change(
            call,
            (work, account) -> {
              ApiKey old = AccountApiKeys.of(work, account.id()).revoke(work, keyId);
              return Reply.ok(issue(work, account, old.name()));
            })
        .andThen(done -> credentials.forget());
  }

  private Future<Reply> revoke(Call call) {
    String keyId = call.path("key_id");
    return change(
            call,
            (work, account) -> {
              ApiKey revoked = AccountApiKeys.of(work, account.id()).revoke(work, keyId);
              boolean lastAdmin = work.get(AccountStore.ADMINS).ids().equals(Set.of(account.id()));
              if (lastAdmin
                  && account.address() == null
                  && AccountApiKeys.of(work, account.id()).active().isEmpty()) {
                throw Refusal.conflict(
                    "last_admin", "this is the last admin's last key; rotate it instead");
              }
              return Reply.ok(revoked.toJson());
            })
        .andThen(done -> credentials.forget());
  }

  private static JsonObject issue(Work work, Account account, @Nullable String name) {
    String secret = ApiKey.newSecret();
    return AccountApiKeys.of(work, account.id())
        .issue(work, name, secret)
        .toJson()
        .put("api_key", secret);
  }

  private Future<Reply> change(Call call, BiFunction<Work, Account, Reply> rule) {
    String id = owner(call);
    return books.answerWithSecret(
        call,
        Command.of(
            needs -> {
              needs.row(AccountStore.ADMINS);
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
