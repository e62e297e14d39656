package dev.sluice.approvals;

import dev.sluice.accounts.AccountStore;
import dev.sluice.accounts.Identities;
import dev.sluice.accounts.Quorum;
import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Refusal;
import dev.sluice.policy.Guard;
import org.jspecify.annotations.Nullable;

/**
 * Records an approver's vote. The vote that reaches the threshold runs the request under the
 * approval's lock and in the same commit, so the request runs exactly once.
 *
 * @param request the command to run on approval
 */
record CastVote(
    Approvals approvals,
    String id,
    String account,
    Command<Effect> request,
    String approver,
    Vote.Decision decision,
    @Nullable String reason)
    implements Command<Approval> {

  @Override
  public void declare(Needs needs) {
    approvals.declareEnd(needs, id);
    // Locked, so that no vote under an old policy commits after the change to a new one.
    needs.row(AccountStore.LOCKED, account);
    if (decision == Vote.Decision.APPROVE) {
      needs
          .row(ApprovalStore.ROWS, id)
          .ifPresent(
              approval ->
                  approval
                      .proposal()
                      .quorum()
                      .approvers()
                      .forEach(each -> needs.row(AccountStore.BY_ID, each)));
      request.declare(needs);
    }
  }

  @Override
  public Approval apply(Work work) {
    Approval before = work.find(ApprovalStore.ROWS, id).orElseThrow();
    Quorum quorum = before.proposal().quorum();
    if (!quorum.approvers().contains(approver)) {
      throw Refusal.forbidden("only the account's approvers can vote");
    }
    before.requirePending();
    if (before.isDueAt(work.ledger())) {
      throw Refusal.invalidStatus("this approval is already expired");
    }
    if (before.isOutdatedFor(work.find(AccountStore.LOCKED, account).orElseThrow())) {
      return approvals.end(work, before.outdated());
    }
    if (decision == Vote.Decision.APPROVE) {
      // If ledger time is stale, the deadline may have passed unnoticed.
      work.ledger().requireFresh();
      Guard.requireNotBlocked(work, AccountStore.get(work, approver));
      requireNotCountedYet(work, before);
    }
    Approval voted =
        ApprovalStore.record(
            work, before.with(new Vote(approver, decision, reason, work.now())), "approval.voted");
    if (voted.hasEnoughApprovals()) {
      return approvals.end(work, execute(work, voted));
    }
    return voted.cannotReachThreshold()
        ? approvals.end(work, voted.ended(Approval.Status.REJECTED))
        : voted;
  }

  /**
   * Runs the request. A temporary error, such as a pause, also undoes the vote, so that it can be
   * cast again.
   */
  private Approval execute(Work work, Approval approved) {
    return work.attempt(
        () -> {
          Effect effect = work.approvedFor(account, () -> request.apply(work));
          effect.requireWithin(approved.proposal().outlays());
          return approved.executed(effect.results());
        },
        refusal -> {
          if (refusal.isPassing()) {
            throw refusal;
          }
          return approved.failed(refusal.code(), refusal.detail());
        });
  }

  /**
   * A policy can name one person twice if it predates that rule, or if an address was pooled when
   * it was set.
   */
  private void requireNotCountedYet(Work work, Approval approval) {
    Identities voter = Identities.of(work, approver);
    for (Vote cast : approval.votes()) {
      if (cast.decision() == Vote.Decision.APPROVE
          && !cast.approver().equals(approver)
          && voter.isSamePersonAs(Identities.of(work, cast.approver()))) {
        throw Refusal.conflict(
            "already_voted",
            "your Stellar key has already approved this, as account " + cast.approver());
      }
    }
  }
}
