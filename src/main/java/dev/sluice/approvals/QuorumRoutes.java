package dev.sluice.approvals;

import dev.sluice.accounts.AccountRoutes;
import dev.sluice.accounts.AccountStore;
import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.database.Database;
import dev.sluice.http.Call;
import dev.sluice.http.Handlers;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import dev.sluice.stellar.Custody;
import io.vertx.core.Future;
import java.util.List;
import java.util.Optional;

/** {@code /v1/accounts/{id}/approval-policy}. */
public final class QuorumRoutes implements Routes {
  private final Books books;
  private final AccountStore accounts;
  private final Custody custody;
  private final Gate changes;
  private final Gate removals;

  public QuorumRoutes(Books books, Database database, Approvals approvals, Custody custody) {
    this.books = books;
    this.accounts = new AccountStore(database);
    this.custody = custody;
    this.changes =
        approvals.gate(
            "set_policy",
            request ->
                effect(SetApprovalPolicy.read(request.account(), request.fields(), custody)));
    this.removals =
        approvals.gate(
            "remove_policy", request -> effect(SetApprovalPolicy.none(request.account())));
  }

  @Override
  public void mount(Handlers handlers) {
    handlers.on("getApprovalPolicy", this::show);
    handlers.on(
        "setApprovalPolicy",
        call -> change(call, changes, SetApprovalPolicy.read(owner(call), call.body(), custody)));
    handlers.on(
        "removeApprovalPolicy",
        call -> change(call, removals, SetApprovalPolicy.none(owner(call))));
  }

  private Future<Reply> show(Call call) {
    return accounts
        .find(AccountRoutes.visibleId(call))
        .map(found -> found.orElseThrow(() -> Refusal.notFound("account")))
        .map(account -> Reply.ok(SetApprovalPolicy.view(account)));
  }

  private Future<Reply> change(Call call, Gate gate, SetApprovalPolicy change) {
    return books.answer(
        call,
        gate.orAsk(
            Request.of(call).on(change.account()),
            change.map(Reply::ok),
            work -> Optional.of(SetApprovalPolicy.view(AccountStore.get(work, change.account())))));
  }

  private static Command<Effect> effect(SetApprovalPolicy change) {
    return change.map(policy -> new Effect(List.of(change.account()), List.of()));
  }

  private static String owner(Call call) {
    String id = AccountRoutes.visibleId(call);
    if (!call.caller().is(id) && !call.caller().isAdmin()) {
      throw Refusal.forbidden("only the account itself or an admin can set its approval policy");
    }
    return id;
  }
}
