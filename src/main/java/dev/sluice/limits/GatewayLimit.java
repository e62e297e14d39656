package dev.sluice.limits;

import dev.sluice.Internal;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import java.time.Instant;
import java.util.Optional;

/** {@code gateway_daily_limit}: what all payouts together may take out of custody in 24 hours. */
@Internal
public final class GatewayLimit {
  private GatewayLimit() {}

  /** {@code counted} says that the payout already has a place in the total. */
  public static void declare(Needs needs, Asset asset, boolean counted) {
    boolean limited =
        RuleStore.hasRules(needs, asset)
            && RuleStore.declare(needs, asset, null)
                .flatMap(rules -> rules.get(Rule.GATEWAY_DAILY_LIMIT))
                .isPresent();
    if (limited || counted) {
      UsageStore.declare(needs, asset, UsageStore.GATEWAY);
    }
  }

  public static boolean isSet(Work work, Asset asset) {
    return RuleStore.effective(work, asset, null).get(Rule.GATEWAY_DAILY_LIMIT).isPresent();
  }

  /**
   * Whether an amount that was counted at this time still counts, and the total is within the
   * limit.
   */
  public static boolean covers(Work work, Asset asset, Instant countedAt) {
    return countedAt.plus(Usage.WINDOW).isAfter(work.ledger().closedAt())
        && fits(work, asset, UsageStore.get(work, asset, UsageStore.GATEWAY));
  }

  /** Counts the amount and returns the time, or returns empty if it does not fit. */
  public static Optional<Instant> count(Work work, Asset asset, Amount amount) {
    Instant at = UsageStore.timeOfSpending(work);
    Usage after =
        UsageStore.get(work, asset, UsageStore.GATEWAY).plus(amount, at, work.ledger().closedAt());
    if (!fits(work, asset, after)) {
      return Optional.empty();
    }
    UsageStore.put(work, after);
    return Optional.of(at);
  }

  public static void giveBack(Work work, Asset asset, Amount amount, Instant countedAt) {
    Outflows.giveBack(work, UsageStore.GATEWAY, asset, amount, countedAt);
  }

  private static boolean fits(Work work, Asset asset, Usage usage) {
    return !RuleStore.effective(work, asset, null)
        .isExceeded(Rule.GATEWAY_DAILY_LIMIT, usage.totalAt(work.ledger().closedAt()));
  }
}
