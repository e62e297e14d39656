package dev.sluice.remittances;

import dev.sluice.books.Balance;
import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.database.Database;
import dev.sluice.ledger.DeadlineVerticle;
import dev.sluice.ledger.DueWork;
import dev.sluice.ledger.Ticks;
import io.vertx.core.Deployable;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Records the steps of remittances, and posts the money that they move to the internal ledger. */
public final class Remittances {
  /** The reason of a cancellation that the deadline caused. */
  static final String EXPIRED = "expired";

  private final Map<String, RemittancePurpose> purposes;

  public Remittances(Map<String, RemittancePurpose> purposes) {
    this.purposes = Map.copyOf(purposes);
  }

  /** Declares the rows that completing the remittance needs. */
  void declarePayout(Needs needs, Remittance remittance) {
    declareEnd(needs, remittance);
    for (Work.Share share : remittance.terms().quote().shares(remittance.terms().agent())) {
      needs.balance(share.holder(), remittance.asset());
    }
  }

  /** Declares the rows that cancelling or failing the remittance needs. */
  void declareRefund(Needs needs, Remittance remittance) {
    declareEnd(needs, remittance);
    needs.balance(remittance.terms().funding().source(), remittance.asset());
  }

  /** Declares the rows that {@link #applyDeadline} needs. */
  void declareDeadline(Needs needs, Remittance remittance) {
    if (remittance.status() == Remittance.Status.PENDING && remittance.dueAt().isPresent()) {
      declareRefund(needs, remittance);
    }
  }

  /**
   * Records the step. The step that ends the remittance also empties the escrow and notifies the
   * {@link RemittancePurpose}.
   */
  Remittance applyStep(Work work, Remittance before, Step step) {
    Remittance after = record(work, before.after(step));
    if (after.status().isFinal() && !before.status().isFinal()) {
      Terms terms = after.terms();
      List<Work.Share> shares =
          after.status() == Remittance.Status.COMPLETED
              ? terms.quote().shares(terms.agent())
              : List.of(new Work.Share(terms.funding().source(), after.amount()));
      work.move(step.kind().eventType(), after.id(), after.asset(), after.id(), shares);
      if (after.status() == Remittance.Status.COMPLETED && !terms.commission().isZero()) {
        work.move(
            "remittance.commission",
            after.id(),
            after.asset(),
            Balance.FEES,
            terms.agent(),
            terms.commission());
      }
      purpose(after).ifPresent(purpose -> purpose.finished(work, after));
    }
    return after;
  }

  /**
   * Applies a deadline that has passed. A pending remittance is refunded. A started one is only
   * marked overdue, for an operator to review, because cash may have been handed over.
   */
  Remittance applyDeadline(Work work, Remittance remittance) {
    if (!remittance.isDueAt(work.ledger().closedAt())) {
      return remittance;
    }
    return applyStep(
        work,
        remittance,
        remittance.status() == Remittance.Status.PENDING
            ? Step.now(work, Step.Kind.CANCELLED, null, EXPIRED)
            : Step.now(work, Step.Kind.OVERDUE, null, null));
  }

  /**
   * Creates the verticle that applies deadlines after each ledger, loading only remittances that
   * are due.
   */
  public Deployable verticle(Ticks ticks, Database database, Books books) {
    return new DeadlineVerticle(
        ticks,
        "remittances",
        new DueWork(database, books, RemittanceStore.DUE),
        this::deadlineCommand);
  }

  /** The command that applies one remittance's deadline, if it has passed. */
  Command<Remittance> deadlineCommand(String id) {
    return Command.of(
        needs -> needs.row(RemittanceStore.ROWS, id).ifPresent(due -> declareDeadline(needs, due)),
        work -> applyDeadline(work, work.find(RemittanceStore.ROWS, id).orElseThrow()));
  }

  /** Stores the remittance with the event of its last step. */
  static Remittance record(Work work, Remittance remittance) {
    work.put(RemittanceStore.ROWS, remittance);
    work.emit(
        remittance.lastStep().kind().eventType(),
        remittance.toJson(),
        remittance.terms().sender(),
        remittance.terms().agent());
    return remittance;
  }

  private void declareEnd(Needs needs, Remittance remittance) {
    needs.balance(remittance.id(), remittance.asset());
    purpose(remittance).ifPresent(purpose -> purpose.declare(needs, remittance));
  }

  private Optional<RemittancePurpose> purpose(Remittance remittance) {
    return Optional.ofNullable(purposes.get(remittance.terms().funding().purpose()));
  }
}
