package dev.sluice.payouts;

import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import java.util.ArrayList;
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
  sealed interface Result {}

  record Stored() implements Result {}

  /** Another replica has used the channel since planning. */
  record ChannelTaken() implements Result {}

  /**
   * Some of its contents changed after planning, as when a user cancelled, or a control stops them.
   *
   * @param payouts those payouts; empty for a sponsored transfer
   */
  record Outdated(List<Payout> payouts) implements Result {}

  @Override
  public void declare(Needs needs) {
    needs.row(AttemptStore.CHANNELS, attempt.channel().text());
    needs.row(AttemptStore.ROWS, attempt.hash());
    for (Payout payout : planned) {
      needs
          .row(PayoutStore.ROWS, payout.id())
          .ifPresent(locked -> PayoutControls.declare(needs, locked));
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
    if (channel.leased()
        || channel.usedSequence() >= attempt.sequence()
        || work.find(AttemptStore.ROWS, attempt.hash()).isPresent()) {
      return new ChannelTaken();
    }
    List<Payout> outdated = new ArrayList<>();
    for (Payout payout : planned) {
      if (!work.find(PayoutStore.ROWS, payout.id()).equals(Optional.of(payout))
          || holdIfStopped(work, payout)) {
        outdated.add(payout);
      }
    }
    if (outdated.isEmpty()) {
      outdated.addAll(holdOverGatewayLimit(work));
    }
    Optional<Sponsored> transfer =
        Optional.ofNullable(attempt.sponsored())
            .map(id -> work.find(SponsoredStore.ROWS, id).orElseThrow());
    if (!outdated.isEmpty()
        || (transfer.isPresent()
            && (transfer.get().status() != Sponsored.Status.QUEUED
                || failIfStopped(work, transfer.get())))) {
      return new Outdated(outdated);
    }
    work.put(AttemptStore.CHANNELS, channel.lease());
    work.put(AttemptStore.ROWS, attempt);
    for (Payout payout : planned) {
      Payout counted = PayoutLimits.reserveAnew(work, payout).orElseThrow();
      Payouts.record(work, counted.submitted(attempt.hash()), "withdrawal.submitted");
    }
    transfer.ifPresent(queued -> work.put(SponsoredStore.ROWS, queued.submitted(attempt.hash())));
    return new Stored();
  }

  /** Holds the payouts for which the gateway's daily limit has no room, and returns them. */
  private List<Payout> holdOverGatewayLimit(Work work) {
    List<Payout> over =
        work.rehearse(
            () ->
                planned.stream()
                    .filter(payout -> PayoutLimits.reserveAnew(work, payout).isEmpty())
                    .toList());
    over.forEach(payout -> Payouts.holdFor(work, payout, Reasons.GATEWAY_DAILY_LIMIT));
    return over;
  }

  private static boolean holdIfStopped(Work work, Payout payout) {
    Optional<String> reason = PayoutControls.waitingReason(work, payout);
    reason.ifPresent(code -> Payouts.holdFor(work, payout, code));
    return reason.isPresent();
  }

  /** A transfer cannot wait: its payer is on the line, and its authorization expires in seconds. */
  private static boolean failIfStopped(Work work, Sponsored transfer) {
    Optional<String> reason = PayoutControls.rejection(work, transfer.terms());
    reason.ifPresent(code -> Sponsorships.drop(work, transfer, code));
    return reason.isPresent();
  }
}
