package dev.sluice.settlements;

import dev.sluice.money.Amount;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a settlement would cover and pay.
 *
 * @param reason why it pays nothing; null if it pays
 */
record SettlementPlan(Netting netting, Amount amount, @Nullable SkipReason reason) {
  private static final Netting NO_ITEMS = new Netting(List.of());

  /**
   * Applies an instruction to the waiting payments.
   *
   * @param delayed the money of the payments that are too recent to be among {@code waiting}
   * @param reserved the money of payments that other settlements have, which cannot be marked. It
   *     counts towards the float
   * @param balance is read only if the amount depends on it, since a commit that has read a balance
   *     must be repeated if that balance changes
   */
  static SettlementPlan of(
      List<SettlementItem> waiting,
      Amount delayed,
      Amount reserved,
      Coverage coverage,
      boolean upToBalance,
      Supplier<Amount> balance) {
    Netting netting = Netting.of(waiting);
    boolean byPayments = coverage.source() == Coverage.Source.PAYMENTS;
    if (byPayments && (netting.net().isZero() || (!upToBalance && coverage.keep().isZero()))) {
      return of(netting, netting.net(), whyNoNet(waiting, delayed));
    }
    Amount total = balance.get();
    Amount available = total.minus(total.min(delayed));
    Amount surplus = available.minus(available.min(coverage.keep()));
    if (!byPayments) {
      return ofBalance(
          waiting,
          surplus.min(available.minus(available.min(reserved))),
          surplus.isZero()
              ? whyNoSurplus(total, delayed, coverage.keep())
              : SkipReason.SETTLEMENT_IN_PROGRESS);
    }
    // What the float holds back stays unsettled. Only up_to_balance gives up on money that was
    // spent.
    Amount amount = netting.net().min(surplus);
    Amount shortfall =
        upToBalance ? netting.net().minus(netting.net().min(available)) : Amount.ZERO;
    Amount covered = amount.plus(shortfall);
    return of(
        covered.isZero() ? NO_ITEMS : Netting.of(waiting, covered),
        amount,
        coverage.keep().isZero() ? SkipReason.NOTHING_TO_SETTLE : SkipReason.BELOW_KEEP);
  }

  /** Whether there is nothing to pay and nothing to mark as settled. */
  boolean isEmpty() {
    return amount.isZero() && netting.items().isEmpty();
  }

  /**
   * Covers every waiting payment whole. While more may be waiting, it pays no more than these are
   * worth, so that no payment's money leaves before the payment is marked.
   */
  private static SettlementPlan ofBalance(
      List<SettlementItem> waiting, Amount surplus, SkipReason whyNone) {
    Netting netting = Netting.whole(waiting);
    if (surplus.isZero()) {
      return of(NO_ITEMS, surplus, whyNone);
    }
    return of(
        netting,
        netting.isFull() ? surplus.min(netting.net()) : surplus,
        SkipReason.OFFSET_BY_REFUNDS);
  }

  private static SkipReason whyNoNet(List<SettlementItem> waiting, Amount delayed) {
    if (waiting.stream().anyMatch(item -> item.stroops() < 0)) {
      return SkipReason.OFFSET_BY_REFUNDS;
    }
    return delayed.isZero() ? SkipReason.NOTHING_TO_SETTLE : SkipReason.DELAYED;
  }

  private static SkipReason whyNoSurplus(Amount balance, Amount delayed, Amount keep) {
    if (balance.isZero()) {
      return SkipReason.NOTHING_TO_SETTLE;
    }
    return balance.exceeds(keep) && !delayed.isZero() ? SkipReason.DELAYED : SkipReason.BELOW_KEEP;
  }

  private static SettlementPlan of(Netting netting, Amount amount, SkipReason ifNothing) {
    return new SettlementPlan(netting, amount, amount.isZero() ? ifNothing : null);
  }
}
