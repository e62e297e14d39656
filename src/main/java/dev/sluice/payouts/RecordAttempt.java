package dev.sluice.payouts;

import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import java.util.List;
import java.util.Optional;

/**
 * Stores a signed transaction and links its payouts, or its sponsored transfer, to it, if the
 * controls allow every one of them in this commit.
 *
 * @param planned the payouts as they were when the transaction was built
 */
record RecordAttempt(Attempt attempt, List<Payout> planned)
    implements Command<RecordAttempt.Result> {

  /** The transaction may be sent only if it was stored. */
  enum Result {
    STORED,
    /**
     * Something changed after planning, as when another replica signed first or a user cancelled.
     */
    OUTDATED,
    /** A control stopped a payout, which has left the queue. The others can be planned again. */
    STOPPED
  }

  @Override
  public void declare(Needs needs) {
    needs.row(AttemptStore.CHANNELS, attempt.channel().text());
    needs.row(AttemptStore.ROWS, attempt.hash());
    for (Payout payout : planned) {
      needs
          .row(PayoutStore.ROWS, payout.id())
          .ifPresent(locked -> PayoutControls.declare(needs, locked.order()));
    }
    if (attempt.sponsored() != null) {
      needs
          .row(SponsoredStore.ROWS, attempt.sponsored())
          .ifPresent(locked -> PayoutControls.declare(needs, locked.terms()));
    }
  }

  @Override
  public Result apply(Work work) {
    Channel channel =
        work.find(AttemptStore.CHANNELS, attempt.channel().text())
            .orElse(Channel.unused(attempt.channel()));
    boolean unchanged =
        planned.stream()
            .allMatch(
                payout -> work.find(PayoutStore.ROWS, payout.id()).equals(Optional.of(payout)));
    Optional<Sponsored> transfer =
        Optional.ofNullable(attempt.sponsored())
            .map(id -> work.find(SponsoredStore.ROWS, id).orElseThrow());
    if (!unchanged
        || transfer.filter(found -> found.status() != Sponsored.Status.QUEUED).isPresent()
        || channel.leased()
        || channel.usedSequence() >= attempt.sequence()
        || work.find(AttemptStore.ROWS, attempt.hash()).isPresent()) {
      return Result.OUTDATED;
    }
    if (holdStoppedPayouts(work) || (transfer.isPresent() && failIfStopped(work, transfer.get()))) {
      return Result.STOPPED;
    }
    work.put(AttemptStore.CHANNELS, channel.lease());
    work.put(AttemptStore.ROWS, attempt);
    planned.forEach(
        payout -> Payouts.record(work, payout.submitted(attempt.hash()), "withdrawal.submitted"));
    transfer.ifPresent(queued -> work.put(SponsoredStore.ROWS, queued.submitted(attempt.hash())));
    return Result.STORED;
  }

  private boolean holdStoppedPayouts(Work work) {
    boolean stopped = false;
    for (Payout payout : planned) {
      Optional<String> reason = PayoutControls.waitingReason(work, payout.order());
      reason.ifPresent(code -> Payouts.recordWaiting(work, payout, code));
      stopped |= reason.isPresent();
    }
    return stopped;
  }

  /** A transfer cannot wait: its payer is on the line, and its authorization expires in seconds. */
  private static boolean failIfStopped(Work work, Sponsored transfer) {
    Optional<String> reason = PayoutControls.rejection(work, transfer.terms());
    reason.ifPresent(code -> Sponsorships.drop(work, transfer, code));
    return reason.isPresent();
  }
}
