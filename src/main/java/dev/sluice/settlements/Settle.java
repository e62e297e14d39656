package dev.sluice.settlements;

import static java.util.Objects.requireNonNull;

import dev.sluice.accounts.Account;
import dev.sluice.accounts.AccountStore;
import dev.sluice.assets.AssetName;
import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.database.Ids;
import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.payments.Payment;
import dev.sluice.payments.Payments;
import dev.sluice.payments.Settling;
import dev.sluice.policy.Guard;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Starts a settlement. Its payments are locked and reserved in the same commit, so no other
 * settlement can take them.
 *
 * @param confirmedBy payments confirmed after this time are left out, so that an approval covers
 *     only what its preview showed
 */
record Settle(
    Settlements settlements,
    String merchant,
    AssetName assetName,
    Instruction instruction,
    Instant confirmedBy,
    @Nullable String schedule)
    implements Command<Settlement> {

  @Override
  public void declare(Needs needs) {
    Guard.declare(needs);
    needs.row(AccountStore.BY_ID, merchant);
    assetName
        .declare(needs)
        .ifPresent(
            asset -> {
              needs.balance(merchant, asset);
              instruction.method().declare(needs, settlements, merchant, asset);
              needs
                  .row(BacklogStore.OLDEST, backlogKey(asset))
                  .ifPresent(
                      backlog -> backlog.payments().forEach(id -> Payments.declare(needs, id)));
            });
  }

  @Override
  public Settlement apply(Work work) {
    Asset asset = assetName.resolve(work);
    Account account = AccountStore.get(work, merchant);
    PayoutMethod method = instruction.method().resolve(work, settlements, account);
    SettlementPlan plan = plan(work);
    if (plan.isEmpty()) {
      throw schedule == null
          ? Refusal.rule(
              "nothing_to_settle",
              "no confirmed payment in " + asset.code() + " waits to be settled")
          : requireNonNull(plan.reason()).refusal();
    }
    Guard.admitRelease(work, asset, account);
    account.requireApproval(work);
    Netting netting = plan.netting();
    Amount amount = plan.amount();
    String id = Ids.next(Settlement.PREFIX);
    PayoutMethod.Carrier carrier =
        amount.isZero() ? null : method.start(work, settlements, id, merchant, asset, amount);
    netting.items().forEach(item -> Settling.reserve(work, item.payment(), id));
    Settlement started =
        SettlementStore.record(
            work,
            new Settlement(
                id,
                merchant,
                asset,
                amount,
                netting,
                instruction.with(method),
                carrier,
                schedule,
                work.now(),
                null));
    return carrier == null ? SettlementEnd.complete(work, started, null) : started;
  }

  /** What {@link #apply} would cover and pay. */
  SettlementPlan plan(Work work) {
    Asset asset = assetName.resolve(work);
    BacklogStore.Backlog backlog = backlog(work);
    return SettlementPlan.of(
        unsettled(work, backlog),
        backlog.delayed(),
        backlog.reserved(),
        instruction.coverage(),
        instruction.upToBalance(),
        () -> payable(work, asset, backlog));
  }

  /**
   * Whether this settles the balance, and a payment changed between the reading of the backlog and
   * its lock. The backlog then does not tell which money belongs to payments that cannot be marked.
   */
  boolean hasStaleBacklog(Work work) {
    if (instruction.coverage().source() != Coverage.Source.BALANCE) {
      return false;
    }
    BacklogStore.Backlog backlog = backlog(work);
    return !backlog.matches(unsettled(work, backlog));
  }

  private BacklogStore.Backlog backlog(Work work) {
    return work.find(BacklogStore.OLDEST, backlogKey(assetName.resolve(work))).orElseThrow();
  }

  /**
   * A payment that was confirmed after the backlog was read cannot be marked, so its money must
   * stay.
   */
  private Amount payable(Work work, Asset asset, BacklogStore.Backlog backlog) {
    Amount balance = work.balance(merchant, asset);
    return instruction.coverage().source() == Coverage.Source.BALANCE
        ? balance.min(backlog.balance())
        : balance;
  }

  private String backlogKey(Asset asset) {
    return BacklogStore.key(merchant, asset, instruction.coverage());
  }

  /** The backlog was read without a lock, so each candidate is checked again on its locked row. */
  private List<SettlementItem> unsettled(Work work, BacklogStore.Backlog backlog) {
    List<SettlementItem> items = new ArrayList<>();
    for (String id : backlog.payments()) {
      Payment payment = Payments.get(work, id);
      payment
          .unsettledStroops()
          .filter(
              stroops -> stroops < 0 || !payment.requireCredit().confirmedAt().isAfter(confirmedBy))
          .ifPresent(stroops -> items.add(new SettlementItem(id, stroops, true)));
    }
    return items;
  }
}
