package dev.sluice.settlements;

import dev.sluice.money.Amount;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The lines of one settlement, in the order of their payments' ids. They never sum below zero. */
record Netting(List<SettlementItem> lines) {
  /** Each payment is a locked row and an event, and a hundred settlements can end in one commit. */
  static final int MAX_PAYMENTS = 200;

  static final int MAX_DEDUCTIONS = 50;

  /**
   * Nets what the payments have to settle. Where the deductions are the larger, or may have more
   * behind them, the two sides only cancel out: nothing is paid, and the rest stays for next time.
   */
  static Netting of(List<SettlementItem> unsettled) {
    List<SettlementItem> credits = unsettled.stream().filter(line -> line.stroops() >= 0).toList();
    List<SettlementItem> debits = unsettled.stream().filter(line -> line.stroops() < 0).toList();
    long offset = Math.min(size(credits), size(debits));
    List<SettlementItem> lines = new ArrayList<>(upTo(debits, offset));
    lines.addAll(upTo(credits, debits.size() >= MAX_DEDUCTIONS ? offset : size(credits)));
    lines.sort(Comparator.comparing(SettlementItem::payment));
    return new Netting(List.copyOf(lines));
  }

  /** Whether it has reached a bound, so that more may be waiting. */
  boolean isFull() {
    long debits = lines.stream().filter(line -> line.stroops() < 0).count();
    return debits >= MAX_DEDUCTIONS || lines.size() - debits >= MAX_PAYMENTS;
  }

  Amount gross() {
    return new Amount(size(lines.stream().filter(line -> line.stroops() > 0).toList()));
  }

  Amount deducted() {
    return new Amount(size(lines.stream().filter(line -> line.stroops() < 0).toList()));
  }

  Amount net() {
    return gross().minus(deducted());
  }

  /** The sum without signs, which stops at the largest amount. */
  private static long size(List<SettlementItem> side) {
    long sum = 0;
    for (SettlementItem line : side) {
      sum += Math.min(Math.abs(line.stroops()), Long.MAX_VALUE - sum);
    }
    return sum;
  }

  private static List<SettlementItem> upTo(List<SettlementItem> side, long stroops) {
    List<SettlementItem> taken = new ArrayList<>();
    long left = stroops;
    for (SettlementItem line : side) {
      long part = Math.min(Math.abs(line.stroops()), left);
      boolean whole = part == Math.abs(line.stroops());
      if (whole || part > 0) {
        taken.add(new SettlementItem(line.payment(), Long.signum(line.stroops()) * part, whole));
      }
      left -= part;
    }
    return taken;
  }
}
