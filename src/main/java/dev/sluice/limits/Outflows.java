package dev.sluice.limits;

import dev.sluice.Internal;
import dev.sluice.accounts.Account;
import dev.sluice.books.Balance;
import dev.sluice.books.DebitControl;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import java.math.BigInteger;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Counts what leaves each account by any route, and applies {@code daily_limit}, {@code
 * review_above} and the account's saved destinations. It sees every debit but those of payouts,
 * which call {@link #count} themselves because they can wait for a review.
 */
@Internal
public final class Outflows implements DebitControl {
  /** The spender of all payouts that staff make on no account's behalf. */
  public static final String OPERATOR = "operator";

  public static final String REVIEW_REQUIRED = "review_required";
  public static final String DAILY_LIMIT_EXCEEDED = "daily_limit_exceeded";

  /**
   * When an amount was counted, and whether it took the last 24 hours above {@code review_above}.
   */
  public record Counted(Instant at, boolean needsReview) {}

  @Override
  public void declare(Needs needs, String holder, Asset asset) {
    if (Account.isId(holder)) {
      declareSpender(needs, holder, asset);
    }
  }

  @Override
  public void admit(Work work, String holder, Asset asset, Amount amount, List<String> payees) {
    // Only an admin's write-down goes straight to custody.
    if (Account.isId(holder) && !amount.isZero() && !payees.contains(Balance.CUSTODY)) {
      spend(work, holder, asset, amount, payees);
    }
  }

  /** Requests nothing if the asset has no rules and the spender no limit on its destinations. */
  public static void declareSpender(Needs needs, String spender, Asset asset) {
    DestinationStore.declare(needs, spender);
    if (RuleStore.hasRules(needs, asset)) {
      RuleStore.declare(needs, asset, null);
      RuleStore.declare(needs, asset, accountOf(spender));
      UsageStore.declare(needs, asset, spender);
    }
  }

  public static WithdrawalRules rules(Work work, String spender, Asset asset) {
    return RuleStore.effective(work, asset, accountOf(spender));
  }

  /** Admits money that passes to other accounts at once, and so cannot wait for a review. */
  public static Optional<Counted> spend(
      Work work, String account, Asset asset, Amount amount, List<String> payees) {
    DestinationStore.requireSaved(work, account, payees);
    Optional<Counted> counted = count(work, account, asset, amount);
    if (counted.filter(Counted::needsReview).isPresent()) {
      throw Refusal.rule(
          REVIEW_REQUIRED,
          "this would take what has left the account in 24 hours above review_above, which is "
              + rules(work, account, asset).get(Rule.REVIEW_ABOVE).orElseThrow()
              + " "
              + asset.code()
              + "; only a payout to a wallet can wait for an operator's review");
    }
    return counted;
  }

  /**
   * Counts an amount, or rejects it if it passes the daily limit. Empty if the asset has no rules.
   */
  public static Optional<Counted> count(Work work, String spender, Asset asset, Amount amount) {
    if (!RuleStore.hasRules(work, asset)) {
      return Optional.empty();
    }
    WithdrawalRules rules = rules(work, spender, asset);
    Instant now = work.ledger().closedAt();
    Instant at = UsageStore.timeOfSpending(work);
    Usage before = UsageStore.get(work, asset, spender);
    Usage after = before.plus(amount, at, now);
    BigInteger total = after.totalAt(now);
    if (rules.isExceeded(Rule.DAILY_LIMIT, total)) {
      throw Refusal.rule(
          DAILY_LIMIT_EXCEEDED,
          "the account's daily_limit is "
              + rules.get(Rule.DAILY_LIMIT).orElseThrow()
              + " "
              + asset.code()
              + ", and "
              + Amount.format(before.totalAt(now))
              + " has left it in the last 24 hours");
    }
    UsageStore.put(work, after);
    return Optional.of(new Counted(at, rules.isExceeded(Rule.REVIEW_ABOVE, total)));
  }

  /** Declares the row that {@link #giveBack} needs, whether or not the asset still has rules. */
  public static void declareGiveBack(Needs needs, String spender, Asset asset) {
    UsageStore.declare(needs, asset, spender);
  }

  /** Stops counting an amount that never left. */
  public static void giveBack(
      Work work, String spender, Asset asset, Amount amount, Instant countedAt) {
    UsageStore.put(work, UsageStore.get(work, asset, spender).minus(amount, countedAt));
  }

  private static @Nullable String accountOf(String spender) {
    return Account.isId(spender) ? spender : null;
  }
}
