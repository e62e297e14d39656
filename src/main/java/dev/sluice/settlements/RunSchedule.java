package dev.sluice.settlements;

import dev.sluice.accounts.Quorum;
import dev.sluice.assets.AssetName;
import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Refusal;
import dev.sluice.ledger.CatchUp;
import dev.sluice.remittances.Beneficiary;
import io.vertx.core.buffer.Buffer;
import java.time.Duration;
import java.time.Instant;

/** Starts a schedule's settlement, if its run is due and no other replica has made it. */
record RunSchedule(Settlements settlements, String key) implements Command<Schedule> {
  private static final Duration RETRY_AFTER = Duration.ofMinutes(1);

  @Override
  public void declare(Needs needs) {
    CatchUp.declare(needs);
    needs
        .row(ScheduleStore.ROWS, key)
        .ifPresent(
            schedule -> {
              ScheduleApproval.declare(needs, schedule.terms());
              settle(schedule.terms()).declare(needs);
            });
  }

  @Override
  public Schedule apply(Work work) {
    Schedule schedule = followPolicy(work, work.find(ScheduleStore.ROWS, key).orElseThrow());
    // Each page of missed ledgers has a tick. The run stays due, and the last one makes it.
    if (!schedule.isDueAt(work.ledger().closedAt()) || CatchUp.isUnderWay(work)) {
      return schedule;
    }
    Schedule after =
        work.attempt(() -> run(work, schedule), refusal -> skipRun(work, schedule, refusal));
    work.put(ScheduleStore.ROWS, after);
    return after;
  }

  /**
   * If the settlement is full, the run continues at the next ledger, until the backlog is empty.
   */
  private Schedule run(Work work, Schedule schedule) {
    Schedule.Terms terms = schedule.terms();
    Settle settle = settle(terms);
    Settlement started =
        terms.approved() && !ScheduleApproval.isMissing(work, terms)
            ? work.approvedFor(terms.merchant(), () -> settle.apply(work))
            : settle.apply(work);
    boolean full = started.netting().isFull();
    // A full settlement ignores the minimum: it cannot take more payments, so waiting would not
    // help.
    if (!full && terms.minimum().exceeds(started.amount())) {
      throw Refusal.rule(Settle.NOTHING_TO_SETTLE, "the net is below the minimum");
    }
    Instant now = work.ledger().closedAt();
    return schedule.settled(started.id(), full ? now.plusSeconds(1) : terms.interval().after(now));
  }

  private static Schedule skipRun(Work work, Schedule schedule, Refusal refusal) {
    Instant now = work.ledger().closedAt();
    if (schedule.needsApproval() && !refusal.code().equals(Quorum.APPROVAL_REQUIRED)) {
      // Whatever else stopped this run, approval is what the merchant has to see to.
      return schedule.skipped(Quorum.APPROVAL_REQUIRED, schedule.terms().interval().after(now));
    }
    if (refusal.isPassing()) {
      return schedule.skipped(refusal.code(), now.plus(RETRY_AFTER));
    }
    Instant next = schedule.terms().interval().after(now);
    return refusal.code().equals(Settle.NOTHING_TO_SETTLE)
        ? schedule.skipped(null, next)
        : schedule.skipped(refusal.code(), next).record(work, "settlement_schedule.failed");
  }

  /** Tells the merchant that the schedule needs approval, without waiting for its next run. */
  private static Schedule followPolicy(Work work, Schedule schedule) {
    Instant next = schedule.nextAt();
    if (next == null
        || schedule.needsApproval() == ScheduleApproval.isMissing(work, schedule.terms())) {
      return schedule;
    }
    if (!schedule.needsApproval()) {
      return schedule
          .skipped(Quorum.APPROVAL_REQUIRED, next)
          .record(work, "settlement_schedule.failed");
    }
    Schedule cleared = schedule.skipped(null, next);
    work.put(ScheduleStore.ROWS, cleared);
    return cleared;
  }

  private Settle settle(Schedule.Terms terms) {
    Instruction instruction = terms.instruction();
    Buffer sealed = terms.sealedBeneficiary();
    if (sealed != null && instruction.method() instanceof PayoutMethod.ThroughAgent local) {
      instruction =
          instruction.with(
              local.withBeneficiary(Beneficiary.open(settlements.sealing(), sealed, terms.id())));
    }
    return new Settle(
        settlements,
        terms.merchant(),
        new AssetName(terms.asset().toString()),
        instruction,
        Instant.MAX,
        terms.id());
  }
}
