package dev.sluice.approvals;

import static java.util.Objects.requireNonNull;

import dev.sluice.Internal;
import dev.sluice.accounts.AccountStore;
import dev.sluice.accounts.Quorum;
import dev.sluice.books.Command;
import dev.sluice.books.Work;
import dev.sluice.database.Ids;
import dev.sluice.http.Reply;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Creates a pending approval when a route's command fails with {@code approval_required}. It
 * enforces nothing itself: the commands reject unapproved spending, whoever runs them.
 */
public final class Gate {
  private static final int ACCEPTED = 202;

  private final Approvals approvals;
  private final String name;
  private final Action action;

  Gate(Approvals approvals, String name, Action action) {
    this.approvals = approvals;
    this.name = name;
    this.action = action;
  }

  /**
   * Runs {@code direct}. If that needs approval, validates the request, creates an approval and
   * responds with 202.
   */
  public Command<Reply> orAsk(Request request, Command<Reply> direct) {
    return orAsk(request, direct, work -> Optional.empty());
  }

  /** The same for a change of terms. {@code before} gives the present ones, for the approvers. */
  @Internal
  public Command<Reply> orAsk(
      Request request, Command<Reply> direct, Function<Work, Optional<JsonObject>> before) {
    return orElse(
        request.account(),
        direct,
        work -> {
          Effect expected =
              work.rehearse(
                  () ->
                      work.approvedFor(
                          request.account(), () -> action.command(request).apply(work)));
          String terms = before.apply(work).map(JsonObject::encode).orElse(null);
          return accepted(open(work, Ids.next(Approval.PREFIX), request, expected.payees(), terms));
        });
  }

  /** The response to a request that waits for this approval. */
  @Internal
  public Reply accepted(Approval approval) {
    return Reply.json(ACCEPTED, approvals.view(approval));
  }

  /** Runs {@code direct}, or {@code ask} instead if this account's approval is needed. */
  public static <R> Command<R> orElse(String account, Command<R> direct, Function<Work, R> ask) {
    return Command.of(
        direct::declare,
        work ->
            work.attempt(
                () -> direct.apply(work),
                refusal -> {
                  if (!refusal.code().equals(Quorum.APPROVAL_REQUIRED)
                      || AccountStore.get(work, account).quorum() == null) {
                    throw refusal;
                  }
                  return ask.apply(work);
                }));
  }

  /** Creates a pending approval for a request that has been validated. */
  public Approval open(Work work, String id, Request request, List<Outlay> outlays) {
    return open(work, id, request, outlays, null);
  }

  private Approval open(
      Work work, String id, Request request, List<Outlay> outlays, @Nullable String before) {
    Quorum quorum = requireNonNull(AccountStore.get(work, request.account()).quorum());
    // A deadline counted from a stale ledger time could already have passed.
    work.ledger().requireFresh();
    Instant deadline = work.ledger().closedAt().plus(quorum.lifetime());
    Proposal preview =
        new Proposal(
            name, approvals.seal(request, id), quorum, outlays, deadline, work.now(), before);
    return ApprovalStore.create(
        work, new Approval(id, preview, Approval.Status.PENDING, List.of(), List.of(), null, 1));
  }
}
