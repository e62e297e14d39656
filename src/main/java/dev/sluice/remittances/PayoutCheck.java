package dev.sluice.remittances;

import dev.sluice.accounts.AccountStore;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Refusal;
import dev.sluice.policy.Guard;
import java.time.Instant;

/** The checks that must pass before a remittance is started or paid to its agent. */
final class PayoutCheck {
  private PayoutCheck() {}

  static void declare(Needs needs, Remittance remittance) {
    Guard.declare(needs);
    needs.row(AccountStore.BY_ID, remittance.terms().sender());
    needs.row(AccountStore.BY_ID, remittance.terms().agent());
    Partner.Kind.AGENT.declare(needs, remittance.terms().agent());
  }

  static void checkParties(Work work, Remittance remittance) {
    Guard.admitRelease(
        work, remittance.asset(), AccountStore.get(work, remittance.terms().agent()));
    Guard.requireNotBlocked(work, AccountStore.get(work, remittance.terms().sender()));
  }

  /**
   * A removed agent cannot start a remittance, but can finish one whose cash it may have paid out.
   */
  static void checkAgent(Work work, Remittance remittance) {
    checkParties(work, remittance);
    if (remittance.status() == Remittance.Status.PENDING) {
      Partner.Kind.AGENT.require(work, remittance.terms().agent());
      // With a stale ledger, it is unknown whether the deadline has passed.
      remittance.dueAt().ifPresent(deadline -> work.ledger().requireFresh());
    }
    Instant notBefore = remittance.terms().notBefore();
    if (notBefore != null && work.ledger().closedAt().isBefore(notBefore)) {
      throw Refusal.rule("time_locked", "this remittance cannot be paid out before " + notBefore);
    }
    new PickupCodes(remittance).requireTriesLeft();
  }
}
