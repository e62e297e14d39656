package dev.sluice.approvals;

import dev.sluice.accounts.AccountStore;
import dev.sluice.accounts.Admins;
import dev.sluice.accounts.Identities;
import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Caller;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.SavedCall;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A second admin's decision on an admin's request. An approval runs the request under the
 * approval's lock and in the same commit, so it runs exactly once. A block does not stop a vote:
 * one admin can block another alone, and lifting that takes a vote.
 *
 * @param request the command of the request's handler
 */
record AdminVote(
    Approvals approvals,
    String id,
    SavedCall saved,
    Command<?> request,
    boolean returnsSecret,
    Caller voter,
    Vote.Decision decision,
    @Nullable String reason)
    implements Command<Approval> {

  @Override
  public void declare(Needs needs) {
    needs.row(ApprovalStore.ROWS, id);
    Admins.declareKeys(needs, saved.caller().account());
    needs.row(AccountStore.BY_ID, saved.caller().account());
    needs.row(AccountStore.BY_ID, voter.account());
    request.declare(needs);
  }

  @Override
  public Approval apply(Work work) {
    Approval before = work.find(ApprovalStore.ROWS, id).orElseThrow();
    if (!before.proposal().quorum().approvers().contains(voter.account())
        || !work.get(Admins.LOCKED).ids().contains(voter.account())) {
      throw Refusal.forbidden(
          "only another admin, who was one when it was made, can decide this request");
    }
    before.requirePending();
    if (before.isDueAt(work.ledger()) || !work.now().isBefore(before.proposal().expiresAt())) {
      throw Refusal.invalidStatus("this approval is already expired");
    }
    if (decision == Vote.Decision.REJECT) {
      return approvals.end(work, recordVote(work, before).ended(Approval.Status.REJECTED));
    }
    if (!Admins.stillActs(work, saved.caller())) {
      return approvals.end(
          work,
          before.failed(
              "requester_changed",
              "whoever asked is no longer an admin, or the key that asked is revoked or expired"));
    }
    requireAnotherPerson(work);
    return approvals.end(work, execute(work, recordVote(work, before)));
  }

  private Approval recordVote(Work work, Approval before) {
    Vote vote = new Vote(voter.account(), decision, reason, work.now());
    return ApprovalStore.record(work, before.with(vote), "approval.voted");
  }

  private void requireAnotherPerson(Work work) {
    Caller asker = saved.caller();
    if (Identities.of(work, voter.account()).isSamePersonAs(Identities.of(work, asker.account()))) {
      throw Refusal.forbidden("one Stellar key controls your account and the one that asked");
    }
    if (!Collections.disjoint(holders(voter), holders(asker))) {
      throw Refusal.forbidden(
          "one admin has seen both your key and the key that asked; sign in with a wallet, or leave it to another admin");
    }
  }

  private static List<String> holders(Caller caller) {
    return Stream.concat(Stream.of(caller.account()), caller.grant().shownTo().stream()).toList();
  }

  /** A temporary error also undoes the vote, so that it can be cast again. */
  private Approval execute(Work work, Approval approved) {
    return work.attempt(
        () -> executed(approved, request.apply(work)),
        refusal -> {
          if (refusal.isPassing()) {
            throw refusal;
          }
          return approved.failed(refusal.code(), refusal.detail());
        });
  }

  private Approval executed(Approval approved, Object result) {
    if (!(result instanceof Reply reply)) {
      return approved.executed(Stream.ofNullable(saved.target()).toList());
    }
    Object made = reply.body().toJsonObject().getValue("id", saved.target());
    Approval done = approved.executed(Stream.ofNullable(made).map(Object::toString).toList());
    return returnsSecret
        ? done.withResponse(approvals.sealResponse(reply.body(), id), done.version())
        : done;
  }
}
