package dev.sluice.payouts;

import dev.sluice.stellar.Address;
import dev.sluice.stellar.ChainState;
import dev.sluice.stellar.Memo;
import dev.sluice.stellar.PayoutSigner;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The transactions that one round sends, and the payouts that it rejects. Planning does no I/O. */
record PayoutPlan(List<PlannedTransaction> transactions, Map<Payout, String> rejected) {
  /**
   * Long enough to raise the fee a few times; short enough that a lost transaction is soon void.
   */
  private static final Duration LIFETIME = Duration.ofSeconds(60);

  /** One transaction, and the payout for each of its operations. */
  record PlannedTransaction(PayoutSigner.Draft draft, List<Payout> payouts) {}

  /** The inputs to a round's plan. The local clock may be used only to choose an expiry. */
  record Conditions(
      Address custody, ChainState chain, Fees fees, long marketFeeStroops, Instant now) {}

  /**
   * Puts the oldest payouts in up to {@code limit} groups, one for each transaction. A transaction
   * has one memo, so a group's payouts must share it.
   */
  static List<List<Payout>> group(List<Payout> queue, int limit) {
    List<List<Payout>> groups = new ArrayList<>();
    Map<Optional<Memo>, List<Payout>> openGroups = new HashMap<>();
    for (Payout payout : queue) {
      Optional<Memo> memo = Optional.ofNullable(payout.order().destination().memo());
      List<Payout> group = payout.needsOwnTransaction() ? null : openGroups.get(memo);
      if (group != null && group.size() < PayoutSigner.MAX_OPERATIONS) {
        group.add(payout);
      } else if (groups.size() < limit) {
        groups.add(new ArrayList<>(List.of(payout)));
        if (!payout.needsOwnTransaction()) {
          openGroups.put(memo, groups.get(groups.size() - 1));
        }
      }
    }
    return groups;
  }

  static PayoutPlan of(List<List<Payout>> groups, List<Channel> channels, Conditions conditions) {
    PayoutPlan plan = new PayoutPlan(new ArrayList<>(), new LinkedHashMap<>());
    DestinationCheck check = new DestinationCheck(conditions.chain(), conditions.custody());
    List<Channel> unused = new ArrayList<>(channels);
    for (List<Payout> group : groups) {
      Map<Payout, PayoutSigner.Payment> passed = new LinkedHashMap<>();
      for (Payout payout : group) {
        // A node that has not reached the payout's ledger could miss a trustline made for it.
        boolean current = conditions.chain().ledger() >= payout.createdLedger();
        DestinationCheck.Outcome outcome =
            current ? check.check(payout.order()) : new DestinationCheck.Defer();
        if (outcome instanceof DestinationCheck.Pay pay) {
          passed.put(payout, pay.payment());
        } else if (outcome instanceof DestinationCheck.Reject reject) {
          plan.rejected().put(payout, reject.reason());
        }
      }
      if (!passed.isEmpty()) {
        plan.addTransaction(passed, unused, conditions);
      }
    }
    return plan;
  }

  private void addTransaction(
      Map<Payout, PayoutSigner.Payment> passed, List<Channel> unused, Conditions conditions) {
    List<Payout> payouts = List.copyOf(passed.keySet());
    long lastBid =
        payouts.stream().mapToLong(payout -> payout.effort().bidStroops()).max().orElse(0);
    long bid = conditions.fees().opening(conditions.marketFeeStroops(), lastBid);
    Optional<Channel> found =
        unused.stream()
            .filter(
                channel ->
                    Fees.isAffordable(conditions.chain(), channel.address(), bid, payouts.size()))
            .findFirst();
    if (found.isEmpty()) {
      payouts.forEach(payout -> rejected.put(payout, Reasons.CHANNEL_UNDERFUNDED));
      return;
    }
    Channel channel = found.get();
    unused.remove(channel);

    PayoutSigner.Draft draft =
        new PayoutSigner.Draft(
            channel.address(),
            channel.nextSequence(conditions.chain()),
            bid,
            conditions.now().plus(LIFETIME).truncatedTo(ChronoUnit.SECONDS),
            payouts.get(0).order().destination().memo(),
            List.copyOf(passed.values()));
    transactions.add(new PlannedTransaction(draft, payouts));
  }
}
