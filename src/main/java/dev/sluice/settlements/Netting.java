package dev.sluice.settlements;

import dev.sluice.money.Amount;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The items of one settlement, ordered by payment id. */
record Netting(List<SettlementItem> items) {
  /**
   * Bounds a commit: each payment costs a locked row and an event, and a hundred settlements can
   * end in one commit.
   */
  static final int MAX_PAYMENTS = 200;

  static final int MAX_DEDUCTIONS = 50;

  /**
   * Nets the payments' unsettled amounts. If the deductions exceed the credits, or are so many that
   * more may be waiting, the two sides only cancel out: nothing is paid, and the rest is carried
   * forward.
   */
  static Netting of(List<SettlementItem> unsettled) {
    return of(unsettled, Amount.MAX);
  }

  /** Takes the credits, oldest first, only until the net reaches {@code limit}. */
  static Netting of(List<SettlementItem> unsettled, Amount limit) {
    List<SettlementItem> credits = unsettled.stream().filter(item -> item.stroops() >= 0).toList();
    List<SettlementItem> debits = unsettled.stream().filter(item -> item.stroops() < 0).toList();
    long offset = Math.min(absoluteSum(credits), absoluteSum(debits));
    List<SettlementItem> items = new ArrayList<>(upTo(debits, offset));
    long net =
        debits.size() >= MAX_DEDUCTIONS
            ? 0
            : Math.min(absoluteSum(credits) - offset, limit.stroops());
    items.addAll(upTo(credits, offset + net));
    return whole(items);
  }

  /** Takes every item as it is, even if the deductions exceed the credits. */
  static Netting whole(List<SettlementItem> items) {
    return new Netting(
        items.stream().sorted(Comparator.comparing(SettlementItem::payment)).toList());
  }

  /** Whether it has reached a limit on items, so that more payments may be waiting. */
  boolean isFull() {
    long debits = items.stream().filter(item -> item.stroops() < 0).count();
    return debits >= MAX_DEDUCTIONS || items.size() - debits >= MAX_PAYMENTS;
  }

  Amount gross() {
    return new Amount(absoluteSum(items.stream().filter(item -> item.stroops() > 0).toList()));
  }

  Amount deducted() {
    return new Amount(absoluteSum(items.stream().filter(item -> item.stroops() < 0).toList()));
  }

  /** The credits less the deductions, or zero if the deductions are larger. */
  Amount net() {
    return gross().minus(gross().min(deducted()));
  }

  /** How far a payout of this amount is above the sum of the items; negative if it is below. */
  BigInteger excessOf(Amount paid) {
    return BigInteger.valueOf(paid.stroops())
        .subtract(BigInteger.valueOf(gross().stroops() - deducted().stroops()));
  }

  /** The sum of the absolute values, capped at the largest amount. */
  private static long absoluteSum(List<SettlementItem> side) {
    long sum = 0;
    for (SettlementItem item : side) {
      sum += Math.min(Math.abs(item.stroops()), Long.MAX_VALUE - sum);
    }
    return sum;
  }

  private static List<SettlementItem> upTo(List<SettlementItem> side, long stroops) {
    List<SettlementItem> taken = new ArrayList<>();
    long left = stroops;
    for (SettlementItem item : side) {
      long part = Math.min(Math.abs(item.stroops()), left);
      boolean whole = part == Math.abs(item.stroops());
      if (whole || part > 0) {
        taken.add(new SettlementItem(item.payment(), Long.signum(item.stroops()) * part, whole));
      }
      left -= part;
    }
    return taken;
  }
}
