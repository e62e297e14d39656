package dev.sluice.settlements;

import dev.sluice.accounts.Account;
import dev.sluice.accounts.AccountStore;
import dev.sluice.assets.AssetName;
import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.database.Ids;
import dev.sluice.http.Fields;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.remittances.Agents;
import io.vertx.core.buffer.Buffer;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;

/**
 * Creates or replaces a merchant's schedule for an asset. The destination is resolved once, here.
 */
record SetSchedule(
    Settlements settlements,
    String merchant,
    AssetName assetName,
    Instruction instruction,
    long everySeconds,
    Optional<Instant> startsAt,
    Amount minimum)
    implements Command<Schedule> {
  private static final long MIN_EVERY_SECONDS = 60;
  private static final long MAX_EVERY_SECONDS = Duration.ofDays(365).toSeconds();

  static SetSchedule read(Settlements settlements, String merchant, AssetName asset, Fields body) {
    return new SetSchedule(
        settlements,
        merchant,
        asset,
        settlements.read(body),
        body.number("every_seconds", MIN_EVERY_SECONDS, MAX_EVERY_SECONDS)
            .orElseThrow(() -> body.missing("every_seconds")),
        body.time("starts_at").map(time -> time.truncatedTo(ChronoUnit.SECONDS)),
        body.optional("minimum", Amount::parse).orElse(Amount.ZERO));
  }

  @Override
  public void declare(Needs needs) {
    needs.row(AccountStore.BY_ID, merchant);
    if (instruction.method() instanceof PayoutMethod.ThroughAgent local) {
      Agents.declare(needs, local.agent());
    }
    assetName
        .declare(needs)
        .ifPresent(asset -> needs.row(ScheduleStore.ROWS, BacklogStore.key(merchant, asset)));
  }

  @Override
  public Schedule apply(Work work) {
    Asset asset = assetName.resolve(work);
    Account account = AccountStore.get(work, merchant);
    PayoutMethod method = instruction.method().resolve(work, settlements, account);
    account.requireApproval(work);
    Instant now = work.ledger().closedAt();
    ScheduleInterval interval =
        new ScheduleInterval(startsAt.orElse(now.plusSeconds(everySeconds)), everySeconds);
    String id = Ids.next(Schedule.PREFIX);
    Buffer beneficiary =
        method instanceof PayoutMethod.ThroughAgent local
            ? local
                .beneficiary()
                .map(recipient -> recipient.seal(settlements.sealing(), id))
                .orElse(null)
            : null;
    Schedule.Terms terms =
        new Schedule.Terms(
            id,
            merchant,
            asset,
            instruction.with(method),
            beneficiary,
            interval,
            minimum,
            work.isApprovedFor(merchant),
            work.now());
    if (terms.approved()) {
      ScheduleApproval.record(work, id, account);
    }
    work.find(ScheduleStore.ROWS, BacklogStore.key(merchant, asset))
        .filter(old -> old.nextAt() != null)
        .ifPresent(old -> old.removed().record(work, "settlement_schedule.replaced"));
    // The version goes on from the schedule that this replaces, so that If-Match tells them apart.
    long replaced =
        work.find(ScheduleStore.ROWS, BacklogStore.key(merchant, asset))
            .map(Schedule::version)
            .orElse(0L);
    return new Schedule(terms, interval.after(now), null, null, null, replaced + 1)
        .record(work, "settlement_schedule.set");
  }
}
