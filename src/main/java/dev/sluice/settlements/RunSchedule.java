package dev.sluice.settlements;

import dev.sluice.assets.AssetName;
import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Refusal;
import dev.sluice.remittances.Beneficiary;
import io.vertx.core.buffer.Buffer;
import java.time.Duration;
import java.time.Instant;

/** What a tick owes one schedule: its turn, if that has come and no other replica has taken it. */
record RunSchedule(Settlements settlements, String key) implements Command<Schedule> {
  private static final Duration RETRY_AFTER = Duration.ofMinutes(1);

  @Override
  public void declare(Needs needs) {
    needs
        .row(ScheduleStore.ROWS, key)
        .ifPresent(schedule -> settle(schedule.terms()).declare(needs));
  }

  @Override
  public Schedule apply(Work work) {
    Schedule schedule = work.find(ScheduleStore.ROWS, key).orElseThrow();
    if (!schedule.isDueAt(work.ledger().closedAt())) {
      return schedule;
    }
    Schedule after =
        work.attempt(() -> takeTurn(work, schedule), refusal -> skipTurn(work, schedule, refusal));
    work.put(ScheduleStore.ROWS, after);
    return after;
  }

  /** After a full settlement the turn goes on at the next ledger, until the backlog is gone. */
  private Schedule takeTurn(Work work, Schedule schedule) {
    Schedule.Terms terms = schedule.terms();
    Settle settle = settle(terms);
    Settlement started =
        terms.approved()
            ? work.approvedFor(terms.merchant(), () -> settle.apply(work))
            : settle.apply(work);
    boolean full = started.netting().isFull();
    // A full one could never grow to the minimum, however long it waited.
    if (!full && terms.minimum().exceeds(started.amount())) {
      throw Refusal.rule(Settle.NOTHING_TO_SETTLE, "the net is below the minimum");
    }
    Instant now = work.ledger().closedAt();
    return schedule.settled(started.id(), full ? now.plusSeconds(1) : terms.cadence().after(now));
  }

  private static Schedule skipTurn(Work work, Schedule schedule, Refusal refusal) {
    Instant now = work.ledger().closedAt();
    if (refusal.isPassing()) {
      return schedule.skipped(refusal.code(), now.plus(RETRY_AFTER));
    }
    Instant next = schedule.terms().cadence().after(now);
    return refusal.code().equals(Settle.NOTHING_TO_SETTLE)
        ? schedule.skipped(null, next)
        : schedule.skipped(refusal.code(), next).record(work, "settlement_schedule.failed");
  }

  private Settle settle(Schedule.Terms terms) {
    Instruction instruction = terms.instruction();
    Buffer sealed = terms.sealedBeneficiary();
    if (sealed != null && instruction.method() instanceof PayoutMethod.ThroughAgent local) {
      instruction =
          instruction.with(
              local.paying(Beneficiary.open(settlements.sealing(), sealed, terms.id())));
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
