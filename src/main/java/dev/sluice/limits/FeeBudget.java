package dev.sluice.limits;

import dev.sluice.Internal;
import dev.sluice.assets.AssetStore;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.database.Database;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import io.vertx.core.Future;
import java.math.BigInteger;
import java.time.Instant;

/**
 * {@code x402_fee_budget}: the network fees that one account's x402 payments may bid in 24 hours.
 */
@Internal
public final class FeeBudget {
  public static final String EXCEEDED = "x402_budget_exceeded";

  private FeeBudget() {}

  public static void declare(Needs needs, String account) {
    needs.row(AssetStore.CURRENT);
    if (RuleStore.hasRules(needs, Asset.NATIVE)) {
      RuleStore.declare(needs, Asset.NATIVE, null);
      RuleStore.declare(needs, Asset.NATIVE, account);
      UsageStore.declare(needs, Asset.NATIVE, spender(account));
    }
  }

  /** Counts a fee. Returns false, and counts nothing, if the budget has no room for it. */
  public static boolean spend(Work work, String account, long feeStroops) {
    WithdrawalRules rules = RuleStore.effective(work, Asset.NATIVE, account);
    if (rules.get(Rule.X402_FEE_BUDGET).isEmpty()) {
      return true;
    }
    Instant now = work.ledger().closedAt();
    Usage after =
        UsageStore.get(work, Asset.NATIVE, spender(account))
            .plus(new Amount(feeStroops), UsageStore.timeOfSpending(work), now);
    if (rules.isExceeded(Rule.X402_FEE_BUDGET, after.totalAt(now))) {
      return false;
    }
    UsageStore.put(work, after);
    return true;
  }

  public static boolean hasRoom(Work work, String account, long feeStroops) {
    return work.rehearse(() -> spend(work, account, feeStroops));
  }

  /** Whether the budget has room, read outside a command. */
  public static Future<Boolean> hasRoom(Database database, String account, long feeStroops) {
    return RuleStore.read(database, Asset.NATIVE, null)
        .compose(
            ofAsset ->
                RuleStore.read(database, Asset.NATIVE, account).map(own -> own.over(ofAsset)))
        .compose(
            rules ->
                rules.get(Rule.X402_FEE_BUDGET).isEmpty()
                    ? Future.succeededFuture(true)
                    : UsageStore.total(database, Asset.NATIVE, spender(account))
                        .map(
                            used ->
                                !rules.isExceeded(
                                    Rule.X402_FEE_BUDGET,
                                    used.add(BigInteger.valueOf(feeStroops)))));
  }

  static String spender(String account) {
    return "x402 " + account;
  }
}
