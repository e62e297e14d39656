package dev.sluice.payouts;

import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.policy.PolicyStore;
import java.util.List;
import java.util.Optional;

/**
 * Stores a signed transaction and links its payouts, or its sponsored transfer, to it. The
 * transaction may be sent only if this returns true. False means that something changed after
 * planning, as when another replica signed first or a user cancelled.
 *
 * @param planned the payouts as they were when the transaction was built
 */
record RecordAttempt(Attempt attempt, List<Payout> planned) implements Command<Boolean> {

  @Override
  public void declare(Needs needs) {
    needs.row(PolicyStore.CURRENT);
    needs.row(HoldStore.CURRENT);
    needs.row(AttemptStore.CHANNELS, attempt.channel().text());
    needs.row(AttemptStore.ROWS, attempt.hash());
    planned.forEach(payout -> needs.row(PayoutStore.ROWS, payout.id()));
    if (attempt.sponsored() != null) {
      needs.row(SponsoredStore.ROWS, attempt.sponsored());
    }
  }

  @Override
  public Boolean apply(Work work) {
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
        || work.get(HoldStore.CURRENT).isOn()
        || channel.leased()
        || channel.usedSequence() >= attempt.sequence()
        || work.find(AttemptStore.ROWS, attempt.hash()).isPresent()
        || work.get(PolicyStore.CURRENT).paused()) {
      return false;
    }
    work.put(AttemptStore.CHANNELS, new Channel(channel.address(), true, channel.usedSequence()));
    work.put(AttemptStore.ROWS, attempt);
    planned.forEach(
        payout -> Payouts.record(work, payout.submitted(attempt.hash()), "withdrawal.submitted"));
    transfer.ifPresent(queued -> work.put(SponsoredStore.ROWS, queued.submitted(attempt.hash())));
    return true;
  }
}
