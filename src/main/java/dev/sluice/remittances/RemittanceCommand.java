package dev.sluice.remittances;

import dev.sluice.accounts.AccountStore;
import dev.sluice.accounts.Identities;
import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Caller;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.policy.ConflictOfInterest;
import java.util.List;
import java.util.Optional;

/** Runs one action on one remittance and builds the response. */
record RemittanceCommand(
    Remittances remittances, RemittanceView view, Caller caller, String id, RemittanceAction action)
    implements Command<Reply> {

  @Override
  public void declare(Needs needs) {
    needs
        .row(RemittanceStore.ROWS, id)
        .ifPresent(
            remittance -> {
              remittances.declareDeadline(needs, remittance);
              action.declare(needs, remittances, remittance);
              if (action.isDecision()) {
                declareParties(needs, remittance.terms());
              }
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
        () -> act(work, current),
        refusal -> {
          if (!refusal.isVerdict()) {
            throw refusal;
          }
          return refusal.reply();
        });
  }

  private Reply act(Work work, Remittance remittance) {
    if (action.isDecision()) {
      requireImpartial(work, remittance.terms());
    }
    Remittance after = action.apply(new ActionContext(work, remittances, caller), remittance);
    if (after.proofTriesLeft() < remittance.proofTriesLeft()) {
      return new PickupCodes(after).wrongProof().reply();
    }
    return Reply.ok(view.of(after, caller));
  }

  private void declareParties(Needs needs, Terms terms) {
    ConflictOfInterest.declare(needs, caller);
    needs.row(AccountStore.BY_ID, terms.sender());
    needs.row(AccountStore.BY_ID, terms.agent());
    Optional.ofNullable(terms.quote().integrator())
        .ifPresent(integrator -> needs.row(AccountStore.BY_ID, integrator));
  }

  /**
   * Not even an admin may decide as the sender or the agent. An integrator has only its fee at
   * stake.
   */
  private void requireImpartial(Work work, Terms terms) {
    if (ConflictOfInterest.isParty(
        work,
        caller,
        List.of(Identities.of(work, terms.sender()), Identities.of(work, terms.agent())))) {
      throw Refusal.forbidden("you are a party to this remittance; another operator must decide");
    }
    String integrator = terms.quote().integrator();
    if (integrator != null) {
      ConflictOfInterest.requireNone(work, caller, List.of(Identities.of(work, integrator)));
    }
  }
}
