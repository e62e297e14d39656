package dev.sluice.remittances;

import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Caller;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.policy.ConflictOfInterest;

/** Runs one action on one remittance and builds the response. */
record RemittanceCommand(
    Remittances remittances, RemittanceView view, Caller caller, String id, RemittanceAction action)
    implements Command<Reply> {

  @Override
  public void declare(Needs needs) {
    if (action instanceof RemittanceAction.Resolve) {
      ConflictOfInterest.declare(needs, caller);
    }
    needs
        .row(RemittanceStore.ROWS, id)
        .ifPresent(
            remittance -> {
              remittances.declareDeadline(needs, remittance);
              action.declare(needs, remittances, remittance);
            });
  }

  /**
   * Applies the deadline first, so that an action cannot win a race with the deadline job. A
   * rejection is returned instead of thrown, because throwing would roll back the expiry or the
   * wrong pickup attempt that it reports.
   */
  @Override
  public Reply apply(Work work) {
    Remittance found =
        work.find(RemittanceStore.ROWS, id)
            .filter(remittance -> remittance.isVisibleTo(caller))
            .orElseThrow(() -> Refusal.notFound("remittance"));
    Remittance current = remittances.applyDeadline(work, found);
    return work.attempt(
        () -> reply(action.apply(new ActionContext(work, remittances, caller), current)),
        refusal -> {
          if (!refusal.isVerdict()) {
            throw refusal;
          }
          return refusal.reply();
        });
  }

  private Reply reply(Remittance after) {
    if (after.lastStep().kind() == Step.Kind.PROOF_REJECTED) {
      String detail = "proof is not the pickup code; tries left: " + after.proofTriesLeft();
      return Refusal.rule("invalid_proof", detail).reply();
    }
    return Reply.ok(view.of(after, caller));
  }
}
