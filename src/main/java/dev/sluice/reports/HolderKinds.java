package dev.sluice.reports;

import dev.sluice.books.Balance;
import java.util.Map;

/** Names the kind of a holder, which its id's prefix decides. */
final class HolderKinds {
  /** The SQL for a holder's prefix. */
  static final String PREFIX = "split_part(holder, '_', 1)";

  private static final Map<String, String> NAMES =
      Map.of(
          "acct",
          "accounts",
          "str",
          "stream_escrow",
          "rem",
          "remittance_escrow",
          "pay",
          "payment_escrow",
          "ref",
          "refund_escrow",
          "spl",
          "split_escrow",
          "pw",
          "paywall_escrow",
          "wd",
          "payouts",
          "dep",
          "unmatched_deposits",
          Balance.FEES,
          "platform_fees");

  private HolderKinds() {}

  /** A prefix that has no name is an escrow, and is called after itself. */
  static String of(String holderOrPrefix) {
    int end = holderOrPrefix.indexOf('_');
    String prefix = end < 0 ? holderOrPrefix : holderOrPrefix.substring(0, end);
    return isOwed(prefix) ? NAMES.getOrDefault(prefix, prefix + "_escrow") : prefix;
  }

  static boolean isOwed(String kind) {
    return !kind.equals(Balance.CUSTODY) && !kind.equals(Balance.HOUSE);
  }
}
