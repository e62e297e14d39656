package dev.sluice.streams;

import dev.sluice.accounts.AccountStore;
import dev.sluice.books.Command;
import dev.sluice.books.MaxFee;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Json;
import dev.sluice.ledger.CatchUp;
import dev.sluice.limits.DestinationStore;
import dev.sluice.limits.Outflows;
import dev.sluice.money.Amount;
import java.util.Set;

/** Emits a stream's low-funds, dry and ended events and runs its automatic claim, if due. */
record TickStream(Claims claims, String id) implements Command<Stream> {
  /** The rejections that a wait may never lift. A claim that is over the daily limit only grows. */
  private static final Set<String> LASTING =
      Set.of(
          "destination_blocked",
          "own_address",
          DestinationStore.NOT_SAVED,
          Outflows.DAILY_LIMIT_EXCEEDED);

  @Override
  public void declare(Needs needs) {
    CatchUp.declare(needs);
    needs
        .row(StreamStore.ROWS, id)
        .filter(stream -> stream.autoClaim() != null)
        .ifPresent(stream -> claims.declare(needs, stream, Claims.withdrawsAutomatically(stream)));
  }

  @Override
  public Stream apply(Work work) {
    long now = work.ledger().sequence();
    Stream stream =
        followPolicy(
            work,
            StreamRecorder.emitDueWarnings(work, work.find(StreamStore.ROWS, id).orElseThrow()));
    AutoClaim schedule = stream.autoClaim();
    if (schedule == null || stream.autoClaimLedger().filter(due -> due <= now).isEmpty()) {
      return stream;
    }
    if (CatchUp.isUnderWay(work)) {
      // Each page of missed ledgers has a tick. The claim stays due, and the last one makes it.
      return stream;
    }
    // A run that pays nothing has no event, so the next run's ledger alone makes no new version.
    Stream next = stream.withAutoClaim(schedule.after(now)).atVersionOf(stream);
    work.put(StreamStore.ROWS, next);
    // If a compliance check rejects the claim, the money stays claimable until the next run.
    return work.attempt(
        () -> Claims.underScheduleApproval(work, next, () -> claim(work, next, schedule)),
        rejection -> reportIfLasting(work, next, rejection.code()));
  }

  private Stream claim(Work work, Stream stream, AutoClaim schedule) {
    if (schedule.withdraw() && !schedule.needsApproval()) {
      return claims.claimAndDeliver(work, stream, schedule.to());
    }
    claims.claim(work, stream, false, MaxFee.ANY);
    return stream;
  }

  private static Stream reportIfLasting(Work work, Stream stream, String code) {
    Delivery known = stream.delivery();
    if (!LASTING.contains(code) || (known != null && known.failureCode().equals(code))) {
      return stream;
    }
    Stream failing = stream.deliveryFailed(code, Amount.ZERO, work.ledger().sequence());
    StreamRecorder.record(
        work, failing, "stream.delivery_failed", new Json().put("withdrawal", null));
    return failing;
  }

  /** Tells the parties when the automatic withdrawal starts or stops needing approval. */
  private static Stream followPolicy(Work work, Stream stream) {
    AutoClaim schedule = stream.autoClaim();
    if (schedule == null || !schedule.withdraw()) {
      return stream;
    }
    boolean needed = schedule.lacksApproval(AccountStore.get(work, stream.terms().recipient()));
    if (needed == schedule.needsApproval()) {
      return stream;
    }
    Stream changed = stream.withAutoClaim(schedule.withNeedsApproval(needed));
    StreamRecorder.record(work, changed, "stream.auto_claim_changed");
    return changed;
  }
}
