package dev.sluice.settlements;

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
  static final String NOTHING_TO_SETTLE = "nothing_to_settle";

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
                  .row(BacklogStore.OLDEST, BacklogStore.key(merchant, asset))
                  .ifPresent(
                      backlog -> backlog.payments().forEach(id -> Payments.declare(needs, id)));
            });
  }

  @Override
  public Settlement apply(Work work) {
    Asset asset = assetName.resolve(work);
    Account account = AccountStore.get(work, merchant);
    PayoutMethod method = instruction.method().resolve(work, settlements, account);
    Netting netting = Netting.of(unsettled(work, asset));
    if (netting.items().isEmpty()) {
      throw Refusal.rule(
          NOTHING_TO_SETTLE, "no confirmed payment in " + asset.code() + " waits to be settled");
    }
    Guard.admitRelease(work, asset, account);
    account.requireApproval(work);
    Amount amount =
        instruction.upToBalance()
            ? netting.net().min(work.balance(merchant, asset))
            : netting.net();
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

  /** The backlog was read without a lock, so each candidate is checked again on its locked row. */
  private List<SettlementItem> unsettled(Work work, Asset asset) {
    List<SettlementItem> items = new ArrayList<>();
    for (String id :
        work.find(BacklogStore.OLDEST, BacklogStore.key(merchant, asset))
            .orElseThrow()
            .payments()) {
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
