package dev.sluice.payments;

import dev.sluice.Internal;
import dev.sluice.accounts.AccountStore;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Json;
import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.policy.Guard;
import dev.sluice.transfers.Split;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;

/**
 * Moves money into and out of the escrows of held splits. Each method returns the changed payment,
 * which the caller must {@link Payments#record}.
 */
@Internal
public final class HeldSplits {
  private static final Duration RETRY_PASSING = Duration.ofMinutes(1);
  private static final Duration RETRY_LASTING = Duration.ofMinutes(10);

  private HeldSplits() {}

  /** Declares the rows that any change to the payment's holds needs. */
  public static void declare(Needs needs, Payment payment) {
    for (Split split : payment.terms().splits()) {
      if (split.holdSeconds() > 0) {
        Guard.declare(needs);
        needs.row(AccountStore.BY_ID, split.account());
        needs.balance(split.account(), payment.paidAsset());
      }
    }
    payment.splitProgress().holds().forEach(hold -> needs.balance(hold.id(), payment.paidAsset()));
  }

  /** What a refund of this amount, requested now, takes from the holds. */
  public static List<RefundShare> sharesOf(Work work, Payment payment, Amount refund) {
    return payment
        .splitProgress()
        .sharesOf(refund, payment.requireCredit().refundable(), work.ledger().closedAt());
  }

  /** Moves the shares into the refund's escrow. */
  public static Payment take(Work work, Payment payment, String refund, List<RefundShare> shares) {
    Payment after = payment;
    for (RefundShare share : shares) {
      HeldSplit hold = after.splitProgress().holdOf(share.index()).orElseThrow();
      work.move("refund.split", refund, after.paidAsset(), hold.id(), refund, share.amount());
      after = record(work, after, hold.withRefundRequested(share.amount()), "split.updated");
    }
    return after;
  }

  /**
   * Moves the shares of a refund that did not complete back, and releases the holds that have
   * ended.
   */
  public static Payment restore(
      Work work, Payment payment, String refund, List<RefundShare> shares) {
    Payment after = payment;
    for (RefundShare share : shares) {
      HeldSplit hold = after.splitProgress().holdOf(share.index()).orElseThrow();
      work.move(
          "refund.split_released", refund, after.paidAsset(), refund, hold.id(), share.amount());
      after = record(work, after, hold.withRefundDropped(share.amount()), "split.updated");
    }
    return shares.isEmpty() ? after : releaseDue(work, after);
  }

  /**
   * Moves a split's share out of the payment's escrow: into its hold, or else to its recipient.
   * Refunds are made only in the paid asset, so a share in another asset is not held.
   */
  static Payment allot(Work work, Payment payment, int index, Asset asset, Amount share) {
    if (share.isZero()) {
      return payment;
    }
    Split split = payment.terms().splits().get(index);
    Optional<HeldSplit> earlier = payment.splitProgress().holdOf(index);
    if (split.holdSeconds() == 0
        || !asset.equals(payment.paidAsset())
        || earlier.filter(hold -> hold.hasEndedAt(work.ledger().closedAt())).isPresent()) {
      pay(work, payment, payment.id(), split, asset, share);
      return payment;
    }
    Instant releaseAt =
        Charge.deadline(work, Duration.ofSeconds(split.holdSeconds()))
            .truncatedTo(ChronoUnit.SECONDS);
    HeldSplit hold =
        earlier
            .map(open -> open.plus(share))
            .orElseGet(
                () ->
                    HeldSplit.open(
                        work.newId(HeldSplit.PREFIX), index, releaseAt, share, work.now()));
    work.move("payment.split_held", payment.id(), asset, payment.id(), hold.id(), share);
    return record(work, payment, hold, earlier.isEmpty() ? "split.held" : "split.updated");
  }

  /**
   * Pays out the holds that are due. One that a control stops stays in escrow, and is tried again.
   */
  static Payment releaseDue(Work work, Payment payment) {
    Payment after = payment;
    for (HeldSplit hold : payment.splitProgress().holds()) {
      if (hold.isDueAt(work.ledger().closedAt())) {
        Payment before = after;
        after =
            work.attempt(
                () -> release(work, before, hold), refusal -> delay(work, before, hold, refusal));
      }
    }
    return after;
  }

  private static Payment release(Work work, Payment payment, HeldSplit hold) {
    Split split = payment.terms().splits().get(hold.index());
    Guard.admitRelease(work, payment.paidAsset(), AccountStore.get(work, split.account()));
    pay(work, payment, hold.id(), split, payment.paidAsset(), hold.held());
    return record(work, payment, hold.afterRelease(), "split.released");
  }

  private static Payment delay(Work work, Payment payment, HeldSplit hold, Refusal refusal) {
    Instant retryAt =
        work.ledger().closedAt().plus(refusal.isPassing() ? RETRY_PASSING : RETRY_LASTING);
    HeldSplit delayed =
        hold.delayed(new HeldSplit.Delay(refusal.code(), retryAt.truncatedTo(ChronoUnit.SECONDS)));
    return delayed.version() == hold.version()
        ? payment.with(delayed)
        : record(work, payment, delayed, "split.updated");
  }

  private static void pay(
      Work work, Payment payment, String escrow, Split split, Asset asset, Amount amount) {
    work.move("payment.split", payment.id(), asset, escrow, split.account(), amount);
    Json share =
        new Json()
            .put("payment", payment.id())
            .put("merchant", payment.terms().merchant())
            .put("to", split.account())
            .put("asset", asset)
            .put("amount", amount);
    work.emit("split.received", share.done(), split.account());
  }

  private static Payment record(Work work, Payment payment, HeldSplit hold, String eventType) {
    HeldSplitView view = HeldSplitView.of(payment, hold);
    work.put(HeldSplitStore.ROWS, view);
    work.emit(eventType, view.toJson(), view.recipient(), view.merchant());
    return payment.with(hold);
  }
}
