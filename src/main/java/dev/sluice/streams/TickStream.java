package dev.sluice.streams;

import dev.sluice.accounts.AccountStore;
import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import io.vertx.core.json.JsonObject;

/** What a tick owes one stream: its warnings and its automatic claim. Otherwise nothing. */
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
    Stream stream = StreamRecorder.warn(work, work.find(StreamStore.ROWS, id).orElseThrow());
    AutoClaim schedule = stream.autoClaim();
    if (schedule == null || stream.autoClaimLedger().filter(due -> due <= now).isEmpty()) {
      return stream;
    }
    Stream next = stream.withAutoClaim(schedule.after(now));
    work.put(StreamStore.ROWS, next);
    // A withdrawal that was turned on before its account was shared has no approval: only claim.
    boolean withdraw =
        schedule.withdraw()
            && (schedule.approved()
                || AccountStore.get(work, stream.terms().recipient()).quorum() == null);
    // If the guard refuses, the money stays claimable and the next turn tries again.
    work.attempt(
        () -> Claims.onSchedule(work, next, () -> claims.claim(work, next, withdraw)),
        refused -> new JsonObject());
    return next;
  }
}
