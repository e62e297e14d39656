package dev.sluice.approvals;

import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.database.Database;
import dev.sluice.http.Call;
import dev.sluice.http.Fields;
import dev.sluice.http.Handlers;
import dev.sluice.http.Page;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import io.vertx.core.Future;
import java.util.List;

/** {@code /v1/approvals}. */
public final class ApprovalRoutes implements Routes {
  private static final int REQUEST_COPIES = 6;
  private static final int MAX_REASON_CHARACTERS = 500;

  private final Books books;
  private final Database database;
  private final Approvals approvals;
  private final ApprovalStore store;

  public ApprovalRoutes(Books books, Database database, Approvals approvals) {
    this.books = books;
    this.database = database;
    this.approvals = approvals;
    this.store = new ApprovalStore(database);
  }

  @Override
  public void mount(Handlers handlers) {
    books.versions().register("/v1/approvals/{id}", ApprovalStore.ROWS, Approval::version);
    AdminRequests admins = new AdminRequests(books, approvals, handlers);
    handlers.onAdminWrites(admins);
    handlers.on(
        "collectSecret", call -> visible(call).compose(found -> admins.collect(call, found.id())));
    handlers.on("listApprovals", this::list);
    handlers.on("getApproval", call -> visible(call).compose(this::show));
    handlers.on("approve", call -> vote(call, Vote.Decision.APPROVE, admins));
    handlers.on("rejectApproval", call -> vote(call, Vote.Decision.REJECT, admins));
    handlers.on("cancelApproval", this::cancel);
  }

  private Future<Reply> list(Call call) {
    Page page = call.page();
    return store
        .list(
            page,
            call.accountFilter(),
            call.query().choice("status", Approval.Status.class),
            call.query().optional("action", this::action))
        .compose(
            found ->
                ResultStatuses.read(database, approvals, found)
                    .map(
                        statuses ->
                            page.reply(
                                found, Approval::id, one -> statuses.addTo(one.toJson(), one))));
  }

  private Future<Reply> show(Approval approval) {
    return ResultStatuses.read(database, approvals, List.of(approval))
        .map(statuses -> Reply.ok(statuses.addTo(approvals.view(approval), approval)));
  }

  private String action(String name) {
    if (!approvals.hasAction(name)) {
      throw new IllegalArgumentException("must be an approval's action, such as transfer");
    }
    return name;
  }

  /** Reads the approval first, to reserve the memory that the commit needs to load it. */
  private Future<Reply> cancel(Call call) {
    return visible(call)
        .compose(found -> respond(call, approvals.cancel(call.caller(), found.id())));
  }

  /** The request never changes, so its command can be built before the approval is locked. */
  private Future<Reply> vote(Call call, Vote.Decision decision, AdminRequests admins) {
    String reason = call.body().optional("reason", Fields.text(MAX_REASON_CHARACTERS)).orElse(null);
    return visible(call)
        .compose(
            approval ->
                approval.adminRequest().isPresent()
                    ? admins.vote(call, approval, decision, reason)
                    : respond(
                        call,
                        new CastVote(
                            approvals,
                            approval.id(),
                            approval.account(),
                            approvals.command(approval),
                            call.caller().account(),
                            decision,
                            reason)));
  }

  private Future<Approval> visible(Call call) {
    return store
        .find(call.id())
        .map(found -> Approvals.visible(call.caller(), found))
        .map(
            approval -> {
              // The call is small, but the request that it shows or runs may not be.
              call.reserve((long) REQUEST_COPIES * approval.proposal().sealed().body().length());
              return approval;
            });
  }

  /** Treats the response as secret: it contains the request, which may name a beneficiary. */
  private Future<Reply> respond(Call call, Command<Approval> command) {
    return books.answerWithSecret(call, command.map(this::ok));
  }

  private Reply ok(Approval approval) {
    return Reply.ok(approvals.view(approval));
  }
}
