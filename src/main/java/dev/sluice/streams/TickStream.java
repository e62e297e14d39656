package dev.sluice.streams;

import dev.sluice.accounts.AccountStore;
import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import io.vertx.core.json.JsonObject;

/** Emits a stream's low-funds and dry events and runs its automatic claim, if due. */
record TickStream(Claims claims, String id) implements Command<Stream> {

  @Override
  public void declare(Needs needs) {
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
    Stream next = stream.withAutoClaim(schedule.after(now));
    work.put(StreamStore.ROWS, next);
    boolean withdraw = schedule.withdraw() && !schedule.needsApproval();
    // If a compliance check rejects the claim, the money stays claimable until the next run.
    work.attempt(
        () -> Claims.underScheduleApproval(work, next, () -> claims.claim(work, next, withdraw)),
        rejection -> new JsonObject());
    return next;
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
