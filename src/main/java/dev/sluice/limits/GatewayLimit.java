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
  /** Each asset and the percentage of its limit that is used, which is 0 if it has no limit. */
  public static final String PERCENT_USED =
      """
      select asset.asset, case
        when most is null then 0 when used >= most then 100 else floor(100 * used / most) end::bigint as percent
      from asset,
        lateral (select max(gateway_daily_limit_stroops) as most from withdrawal_rule where key = asset.asset) rules,
        lateral (select coalesce(sum(split_part(part, ':', 2)::numeric), 0) as used
                 from outflow, ledger, unnest(string_to_array(amounts, ' ')) part
                 where key = asset.asset || ' %s'
                   and split_part(part, ':', 1)::bigint + %s > extract(epoch from closed_at)) sent
      """
          .formatted(UsageStore.GATEWAY, Usage.WINDOW.toSeconds());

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
