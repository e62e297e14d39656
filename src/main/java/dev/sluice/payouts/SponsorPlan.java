package dev.sluice.payouts;

import static java.util.Objects.requireNonNull;

import dev.sluice.stellar.CallTransaction;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Which channels carry sponsored transfers in one round. Pure.
 *
 * @param left the channels that remain for payouts
 */
record SponsorPlan(List<Load> loads, List<Channel> left) {
  /** A caller is waiting, so a transaction that is lost must be proved void soon. */
  private static final Duration LIFETIME = Duration.ofSeconds(30);

  /** One transaction and its transfer. */
  record Load(CallTransaction draft, Sponsored transfer) {}

  /**
   * When both kinds of work want more channels than are free, each gets half.
   *
   * @param payoutGroups how many channels payouts could use
   * @param takesOddOne whether an odd channel goes to a transfer this time
   */
  static SponsorPlan of(
      List<Sponsored> queue,
      int payoutGroups,
      boolean takesOddOne,
      List<Channel> free,
      PayoutPlan.Conditions conditions) {
    long highestBid = queue.stream().mapToLong(each -> cargo(each).feeStroops()).max().orElse(0);
    // Custody never carries a stranger's call: a slip in any check would put its money at stake.
    List<Channel> fit =
        free.stream()
            .filter(channel -> !channel.address().equals(conditions.custody()))
            .filter(channel -> Fees.covers(conditions.chain(), channel.address(), highestBid))
            .toList();
    int share = Math.max(fit.size() - payoutGroups, (fit.size() + (takesOddOne ? 1 : 0)) / 2);
    int taken = Math.min(queue.size(), share);
    List<Load> loads =
        IntStream.range(0, taken)
            .mapToObj(index -> load(queue.get(index), fit.get(index), conditions))
            .toList();
    List<Channel> left = new ArrayList<>(free);
    left.removeAll(fit.subList(0, taken));
    // Offered only the channels that lack XLM, payouts would be put off for that, not for a turn.
    return new SponsorPlan(loads, taken > 0 && taken == fit.size() ? List.of() : left);
  }

  private static Load load(Sponsored transfer, Channel channel, PayoutPlan.Conditions conditions) {
    Sponsored.Cargo cargo = cargo(transfer);
    return new Load(
        new CallTransaction(
            channel.address(),
            channel.nextSequence(conditions.chain()),
            cargo.feeStroops(),
            conditions.now().plus(LIFETIME).truncatedTo(ChronoUnit.SECONDS),
            cargo.operation(),
            cargo.resources()),
        transfer);
  }

  private static Sponsored.Cargo cargo(Sponsored queued) {
    return requireNonNull(queued.cargo());
  }
}
