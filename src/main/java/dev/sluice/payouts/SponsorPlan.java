package dev.sluice.payouts;

import static java.util.Objects.requireNonNull;

import dev.sluice.stellar.CallTransaction;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Assigns channels to sponsored transfers for one round. Planning does no I/O.
 *
 * @param left the channels that remain for payouts
 */
record SponsorPlan(List<PlannedTransaction> transactions, List<Channel> left) {
  /** A caller is waiting, so a transaction that is lost must be proved void soon. */
  private static final Duration LIFETIME = Duration.ofSeconds(30);

  /** One transaction and its transfer. */
  record PlannedTransaction(CallTransaction draft, Sponsored transfer) {}

  /**
   * Shares the free channels. When transfers and payouts both want more, each gets half.
   *
   * @param payoutGroups how many channels payouts could use
   * @param takesExtraChannel whether transfers get the extra channel of an odd number
   */
  static SponsorPlan of(
      List<Sponsored> queue,
      int payoutGroups,
      boolean takesExtraChannel,
      List<Channel> free,
      PayoutPlan.Conditions conditions) {
    long highestBid = queue.stream().mapToLong(each -> cargo(each).feeStroops()).max().orElse(0);
    // Custody is never the source of a third party's contract call: a bug in any check would
    // put its funds at risk.
    List<Channel> funded =
        free.stream()
            .filter(channel -> !channel.address().equals(conditions.custody()))
            .filter(channel -> conditions.funds().covers(channel.address(), highestBid))
            .toList();
    int share =
        Math.max(funded.size() - payoutGroups, (funded.size() + (takesExtraChannel ? 1 : 0)) / 2);
    int taken = Math.min(queue.size(), share);
    List<PlannedTransaction> transactions =
        IntStream.range(0, taken)
            .mapToObj(index -> plan(queue.get(index), funded.get(index), conditions))
            .toList();
    List<Channel> left = new ArrayList<>(free);
    left.removeAll(funded.subList(0, taken));
    // If transfers took every funded channel, payouts get none. Given only unfunded channels,
    // they would be postponed as underfunded when they only have to wait.
    return new SponsorPlan(transactions, taken > 0 && taken == funded.size() ? List.of() : left);
  }

  private static PlannedTransaction plan(
      Sponsored transfer, Channel channel, PayoutPlan.Conditions conditions) {
    Sponsored.Cargo cargo = cargo(transfer);
    return new PlannedTransaction(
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
