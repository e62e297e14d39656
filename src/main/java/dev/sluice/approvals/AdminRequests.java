package dev.sluice.approvals;

import dev.sluice.accounts.Admins;
import dev.sluice.accounts.Quorum;
import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.books.Detour;
import dev.sluice.database.Ids;
import dev.sluice.http.Call;
import dev.sluice.http.Caller;
import dev.sluice.http.Handlers;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.Role;
import dev.sluice.http.SavedCall;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Makes an admin's write wait for a second admin. No route has code for this: a write is first
 * tried as an operator's, and one that only an admin may make is rehearsed and stored. Approving it
 * runs the route's handler again, with its command inside the vote's.
 */
final class AdminRequests implements Handlers.AdminWrites {
  static final String ACTION = "admin_request";

  /** How {@link Approvals} shows and ends these requests. {@link AdminVote} runs them. */
  static final Action STORED =
      new Action() {
        @Override
        public Command<Effect> command(Request request) {
          throw new IllegalStateException("an admin's request runs through its handler");
        }

        /** A webhook endpoint's headers can hold its owner's secrets. */
        @Override
        public JsonObject shown(JsonObject body) {
          if (body.getValue("headers") instanceof JsonObject headers) {
            headers.getMap().replaceAll((name, value) -> "(hidden)");
          }
          return body;
        }
      };

  private static final Duration LIFETIME = Duration.ofDays(1);
  private static final int ACCEPTED = 202;

  private final Books books;
  private final Approvals approvals;
  private final Handlers handlers;

  AdminRequests(Books books, Approvals approvals, Handlers handlers) {
    this.books = books;
    this.approvals = approvals;
    this.handlers = handlers;
  }

  @Override
  public Future<Reply> serve(Call call, Function<Call, Future<Reply>> handler) {
    if (call.isAdminOnly()) {
      return ask(call, handler);
    }
    return Future.succeededFuture(call.as(Role.OPERATOR))
        .compose(handler)
        .recover(
            failure ->
                failure instanceof Refusal refusal && refusal.deniesAccess()
                    ? ask(call, handler)
                    : Future.failedFuture(failure));
  }

  Future<Reply> vote(
      Call call, Approval approval, Vote.Decision decision, @Nullable String reason) {
    SavedCall saved = approval.adminRequest().orElseThrow();
    BiFunction<Command<?>, Boolean, Future<Reply>> cast =
        (request, returnsSecret) ->
            books.answerWithSecret(
                call,
                new AdminVote(
                        approvals,
                        approval.id(),
                        saved,
                        request,
                        returnsSecret,
                        call.caller(),
                        decision,
                        reason)
                    .map(voted -> Reply.ok(approvals.view(voted))));
    if (decision == Vote.Decision.REJECT
        || approval.status() != Approval.Status.PENDING
        || !approval.proposal().quorum().approvers().contains(call.caller().account())) {
      return cast.apply(endedWith(null), false);
    }
    Detour detour =
        new Detour((rerun, command, encrypted) -> cast.apply(command, rerun.returnsSecret()));
    Future<Reply> handled = handlers.rerun(call, saved, approvals.unseal(approval).body(), detour);
    return detour.after(
        handled,
        () ->
            handled.succeeded() || handled.cause() instanceof Refusal
                ? cast.apply(endedWith((Refusal) handled.cause()), false)
                : handled);
  }

  /** Shows the secret that a request made to the admin who asked, and forgets it. */
  Future<Reply> collect(Call call, String id) {
    return books.answerWithSecret(
        call,
        Command.of(
            needs -> needs.row(ApprovalStore.ROWS, id),
            work -> {
              Approval approval = work.find(ApprovalStore.ROWS, id).orElseThrow();
              approval
                  .adminRequest()
                  .ifPresent(saved -> requireAsker(call.caller(), saved.caller()));
              Buffer sealed = approval.sealedResponse();
              if (sealed == null) {
                throw Refusal.invalidStatus(
                    "this approval has no secret waiting; a secret is shown once, after the request has run");
              }
              Approval collected = approval.withResponse(null, approval.version() + 1);
              ApprovalStore.record(work, collected, "approval.collected");
              return Reply.ok(
                  approvals.view(collected).put("response", approvals.openResponse(sealed, id)));
            }));
  }

  private static void requireAsker(Caller caller, Caller asker) {
    if (!caller.is(asker.account())
        || caller.role() == Role.MEMBER
        || !asker.grant().shownTo().containsAll(caller.grant().shownTo())) {
      throw Refusal.forbidden("only the admin who asked can collect this secret");
    }
    caller.grant().requireCovers(asker.grant(), "this secret");
  }

  private Future<Reply> ask(Call call, Function<Call, Future<Reply>> handler) {
    Detour detour =
        new Detour(
            (seen, command, encrypted) -> {
              // The same kind of record as the route's own, so that either can replay the other.
              Command<Reply> open = open(call.save(), call.bytes(), command);
              return encrypted ? books.answerWithSecret(call, open) : books.answer(call, open);
            });
    Future<Reply> handled = Future.succeededFuture(call.with(detour)).compose(handler);
    return detour.after(handled, () -> handled);
  }

  private Command<Reply> open(SavedCall saved, Buffer body, Command<?> request) {
    String asker = saved.caller().account();
    return Command.of(
        needs -> {
          needs.row(Admins.LOCKED);
          request.declare(needs);
        },
        work -> {
          work.rehearse(() -> request.map(result -> true).apply(work));
          List<String> others =
              work.get(Admins.LOCKED).ids().stream().filter(id -> !id.equals(asker)).toList();
          String id = Ids.next(Approval.PREFIX);
          Request stored = new Request(asker, asker, saved.target(), body, saved.encode());
          // Admins must be able to act while the ledger is stale, so its time is not enough.
          Instant from = Collections.max(List.of(work.now(), work.ledger().closedAt()));
          Proposal proposal =
              new Proposal(
                  ACTION,
                  approvals.seal(stored, id),
                  new Quorum(others, 1, LIFETIME),
                  List.of(),
                  from.plus(LIFETIME),
                  work.now(),
                  null);
          Approval approval =
              new Approval(id, proposal, Approval.Status.PENDING, List.of(), List.of(), null, 1);
          return Reply.json(ACCEPTED, approvals.view(ApprovalStore.create(work, approval)));
        });
  }

  /** Stands for a handler that ended before it had a command. */
  private static Command<Boolean> endedWith(@Nullable Refusal refusal) {
    return Command.of(
        needs -> {},
        work -> {
          if (refusal != null) {
            throw refusal;
          }
          return true;
        });
  }
}
