package dev.sluice.payouts;

import dev.sluice.stellar.Address;
import dev.sluice.stellar.ChainState;
import dev.sluice.stellar.PayoutSigner;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The transactions that one round sends, and the payouts that it rejects. Planning does no I/O.
 *
 * <p>Payouts are placed in the order given. Each is checked before it takes a place, so one that
 * cannot be paid never keeps another from a channel.
 */
final class PayoutPlan {
  /**
   * Long enough to raise the fee a few times; short enough that a lost transaction is soon void.
   */
  private static final Duration LIFETIME = Duration.ofSeconds(60);

  private final Conditions conditions;
  private final DestinationCheck check;
  private final List<Channel> unused;
  private final List<Group> groups = new ArrayList<>();
  private final Map<Payout, String> rejected = new LinkedHashMap<>();
  private @Nullable Payout lastServed;
  private boolean anyLeftOut;

  /** One transaction, and the payout for each of its operations. */
  record PlannedTransaction(PayoutSigner.Draft draft, List<Payout> payouts) {
    /** The same transaction without any payout of these payouts' owners, if something is left. */
    Optional<PlannedTransaction> withoutOwnersOf(List<Payout> others) {
      List<@Nullable String> owners = new ArrayList<>();
      others.forEach(other -> owners.add(other.order().owner()));
      List<Integer> kept =
          IntStream.range(0, payouts.size())
              .filter(index -> !owners.contains(payouts.get(index).order().owner()))
              .boxed()
              .toList();
      if (kept.isEmpty()) {
        return Optional.empty();
      }
      return Optional.of(
          new PlannedTransaction(
              new PayoutSigner.Draft(
                  draft.channel(),
                  draft.sequence(),
                  draft.feePerOperation(),
                  draft.maxTime(),
                  draft.memo(),
                  kept.stream().map(draft.payments()::get).toList()),
              kept.stream().map(payouts::get).toList()));
    }
  }

  /**
   * The inputs to a round's plan.
   *
   * @param now the time on the network, from which expiries are counted
   * @param allChannelsFree if false, a channel with more XLM than the free ones may soon be back
   */
  record Conditions(
      FeeFunds funds, Fees fees, long marketFeeStroops, Instant now, boolean allChannelsFree) {
    Address custody() {
      return funds.custody();
    }

    ChainState chain() {
      return funds.chain();
    }
  }

  /** The payouts that will share a transaction. A transaction has one memo, so they share that. */
  private final class Group {
    private final Channel channel;
    private final Payout first;
    private final Map<Payout, PayoutSigner.Payment> payments = new LinkedHashMap<>();
    private long bid;

    Group(Channel channel, Payout first) {
      this.channel = channel;
      this.first = first;
    }

    boolean canTake(Payout payout) {
      return payments.size() < PayoutSigner.MAX_OPERATIONS
          && !first.needsOwnTransaction()
          && !payout.needsOwnTransaction()
          && Objects.equals(first.order().destination().memo(), payout.order().destination().memo())
          && canAfford(channel, Math.max(bid, bidFor(payout)), payments.size() + 1);
    }

    void add(Payout payout, PayoutSigner.Payment payment) {
      payments.put(payout, payment);
      bid = Math.max(bid, bidFor(payout));
      check.count(payment);
    }

    PlannedTransaction transaction() {
      PayoutSigner.Draft draft =
          new PayoutSigner.Draft(
              channel.address(),
              channel.nextSequence(conditions.chain()),
              bid,
              conditions.now().plus(LIFETIME).truncatedTo(ChronoUnit.SECONDS),
              first.order().destination().memo(),
              List.copyOf(payments.values()));
      return new PlannedTransaction(draft, List.copyOf(payments.keySet()));
    }
  }

  private PayoutPlan(List<Channel> channels, Conditions conditions) {
    this.conditions = conditions;
    this.check = new DestinationCheck(conditions.chain(), conditions.custody());
    this.unused = new ArrayList<>(channels);
  }

  static PayoutPlan of(List<Payout> queue, List<Channel> channels, Conditions conditions) {
    PayoutPlan plan = new PayoutPlan(channels, conditions);
    for (Payout payout : queue) {
      plan.anyLeftOut |= !plan.serve(payout);
      if (!plan.anyLeftOut) {
        plan.lastServed = payout;
      }
    }
    return plan;
  }

  List<PlannedTransaction> transactions() {
    return groups.stream().map(Group::transaction).toList();
  }

  Map<Payout, String> rejected() {
    return rejected;
  }

  /** The payout just before the first one for which there was no room. Turns resume after it. */
  Optional<Payout> lastServed() {
    return Optional.ofNullable(lastServed);
  }

  /** Returns false if the payout could be paid, but no channel has room for it. */
  private boolean serve(Payout payout) {
    // A node that has not reached the payout's ledger could miss a trustline made for it.
    if (conditions.chain().ledger() < payout.createdLedger()) {
      return true;
    }
    DestinationCheck.Outcome outcome = check.check(payout.order());
    if (outcome instanceof DestinationCheck.Reject reject) {
      rejected.put(payout, reject.reason());
    }
    return !(outcome instanceof DestinationCheck.Pay pay) || place(payout, pay.payment());
  }

  private boolean place(Payout payout, PayoutSigner.Payment payment) {
    Optional<Group> group =
        groups.stream()
            .filter(open -> open.canTake(payout))
            .findFirst()
            .or(() -> openGroup(payout));
    if (group.isPresent()) {
      group.get().add(payout, payment);
      return true;
    }
    if (groups.isEmpty() && !unused.isEmpty() && conditions.allChannelsFree()) {
      rejected.put(payout, conditions.funds().shortage(unused.get(0).address()));
      return true;
    }
    return false;
  }

  private Optional<Group> openGroup(Payout payout) {
    Optional<Group> opened =
        unused.stream()
            .filter(channel -> canAfford(channel, bidFor(payout), 1))
            .findFirst()
            .map(channel -> new Group(channel, payout));
    opened.ifPresent(
        group -> {
          unused.remove(group.channel);
          groups.add(group);
        });
    return opened;
  }

  private long bidFor(Payout payout) {
    return conditions.fees().opening(conditions.marketFeeStroops(), payout.effort().bidStroops());
  }

  private boolean canAfford(Channel channel, long bid, int operations) {
    return conditions.funds().covers(channel.address(), Fees.most(bid, operations));
  }
}
