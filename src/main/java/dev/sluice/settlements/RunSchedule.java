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
import java.util.Optional;

/** Starts a schedule's settlement, if its run is due and no other replica has made it. */
record RunSchedule(Settlements settlements, String key) implements Command<Schedule> {
  private static final Duration RETRY_AFTER = Duration.ofMinutes(1);
  private static final String SKIPPED = "settlement_schedule.skipped";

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
    return work.attempt(() -> run(work, schedule), refusal -> skipRun(work, schedule, refusal));
  }

  /**
   * If the settlement is full, the run continues at the next ledger, until the backlog is empty.
   */
  private Schedule run(Work work, Schedule schedule) {
    Schedule.Terms terms = schedule.terms();
    Settle settle = settle(terms);
    if (settle.hasStaleBacklog(work)) {
      return schedule; // It stays due, so the next ledger makes the run.
    }
    SkipReason reason = settle.plan(work).reason();
    Settlement started =
        terms.approved() && !ScheduleApproval.isMissing(work, terms)
            ? work.approvedFor(terms.merchant(), () -> settle.apply(work))
            : settle.apply(work);
    boolean full = started.netting().isFull();
    // A full settlement ignores the minimum: it cannot take more payments, so waiting would not
    // help.
    if (!full && terms.minimum().exceeds(started.amount())) {
      throw (reason == null ? SkipReason.BELOW_MINIMUM : reason).refusal();
    }
    Instant now = work.ledger().closedAt();
    return schedule
        .settled(
            started.id(),
            new Schedule.Run(now, reason),
            full ? now.plusSeconds(1) : terms.interval().after(now))
        .record(work, "settlement_schedule.ran");
  }

  private static Schedule skipRun(Work work, Schedule schedule, Refusal refusal) {
    Instant now = work.ledger().closedAt();
    Instant next = schedule.terms().interval().after(now);
    Schedule.Run refused = new Schedule.Run(now, null);
    if (schedule.needsApproval() && !refusal.code().equals(Quorum.APPROVAL_REQUIRED)) {
      // Whatever else stopped this run, approval is what the merchant has to see to.
      return schedule.skipped(Quorum.APPROVAL_REQUIRED, refused, next).record(work, SKIPPED);
    }
    if (refusal.isPassing()) {
      return schedule.skipped(refusal.code(), refused, now.plus(RETRY_AFTER)).record(work, SKIPPED);
    }
    Optional<SkipReason> reason = SkipReason.of(refusal);
    return reason.isPresent()
        ? schedule.skipped(null, new Schedule.Run(now, reason.get()), next).record(work, SKIPPED)
        : schedule
            .skipped(refusal.code(), refused, next)
            .record(work, "settlement_schedule.failed");
  }

  /** Tells the merchant that the schedule needs approval, without waiting for its next run. */
  private static Schedule followPolicy(Work work, Schedule schedule) {
    if (schedule.nextAt() == null
        || schedule.needsApproval() == ScheduleApproval.isMissing(work, schedule.terms())) {
      return schedule;
    }
    return schedule.needsApproval()
        ? schedule.withFailureCode(null).record(work, "settlement_schedule.updated")
        : schedule
            .withFailureCode(Quorum.APPROVAL_REQUIRED)
            .record(work, "settlement_schedule.failed");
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
