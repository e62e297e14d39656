package dev.sluice.custody;

import dev.sluice.Internal;
import dev.sluice.assets.AssetStore;
import dev.sluice.assets.Assets;
import dev.sluice.assets.CustodyStatus;
import dev.sluice.books.Balance;
import dev.sluice.books.LockOrder;
import dev.sluice.books.Needs;
import dev.sluice.books.Single;
import dev.sluice.books.Work;
import dev.sluice.database.Database;
import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.policy.Guard;
import io.vertx.sqlclient.Tuple;
import java.util.Optional;

/** Settles the gap of a stopped asset, with money that the operator paid in or with write-downs. */
@Internal
public final class Shortfalls {
  /** What a deposit is assigned to in order to cover a gap. It has no balance. */
  public static final String ACCOUNT = "shortfall";

  private static final String FEES_PAID =
      """
      select coalesce(sum(fee_stroops), 0)::bigint + %s from channel
      where address = (select custody_account from gateway)
      """
          .formatted(SignerTransactions.fees());

  /** The network fees that custody has paid. */
  private static final Single<Amount> NETWORK_FEES =
      Single.readOnly(
          LockOrder.NONE,
          sql ->
              Database.list(sql, FEES_PAID, Tuple.tuple(), row -> new Amount(row.getLong(0)))
                  .map(rows -> rows.get(0)));

  private Shortfalls() {}

  /** Call it before the asset is known too, because the assets are locked early. */
  public static void declare(Needs needs, Optional<Asset> asset) {
    Guard.declare(needs);
    needs.row(AssetStore.LOCKED);
    needs.row(ColdStore.LOCKED);
    needs.row(NETWORK_FEES);
    asset.ifPresent(known -> needs.balance(Balance.HOUSE, known));
  }

  /** Gives up the money in a deposit's escrow: it stays in custody, and is owed to nobody. */
  public static void cover(Work work, String deposit, Asset asset, Amount amount) {
    reduceGap(work, asset, amount);
    work.move(ACCOUNT, deposit, asset, deposit, Balance.CUSTODY, amount);
  }

  static WriteDown writeDown(Work work, String holder, Asset asset, Amount amount, String reason) {
    reduceGap(work, asset, amount);
    return WriteDown.record(work, holder, asset, amount, reason);
  }

  private static void reduceGap(Work work, Asset asset, Amount amount) {
    Guard.admitRelease(work);
    CustodyStatus status = work.get(AssetStore.LOCKED).custodyStatus(asset);
    if (!status.stopped()) {
      throw Refusal.rule(
          "no_shortfall", "asset " + asset.code() + " is not stopped by a shortfall");
    }
    if (amount.exceeds(status.gap())) {
      throw Refusal.rule(
          "exceeds_shortfall",
          amount + " is more than the gap of " + status.gap() + " " + asset.code());
    }
    writeOffOperatorsShare(work, asset);
    Amount left = status.gap().minus(amount);
    StatusChanges.record(
        work, asset, status.become(status.frozen(), !left.isZero(), left, status.ledger()));
  }

  /**
   * There is a gap only once the operator's own money is gone, so its share (the opening balance
   * and the house, less network fees) becomes zero. Otherwise the audit would go on missing that
   * money, and fees would be paid with users' XLM.
   */
  private static void writeOffOperatorsShare(Work work, Asset asset) {
    Amount fees = asset.isNative() ? work.get(NETWORK_FEES) : Amount.ZERO;
    Amount house = work.balance(Balance.HOUSE, asset);
    if (house.exceeds(fees)) {
      WriteDown.record(work, Balance.HOUSE, asset, house.minus(fees), "Lost in the shortfall.");
    }
    Assets assets = work.get(AssetStore.LOCKED);
    Amount opening = fees.minus(house.min(fees));
    work.put(AssetStore.LOCKED, assets.with(assets.find(asset).orElseThrow().withOpening(opening)));
    for (ColdHolding holding : work.get(ColdStore.LOCKED).holdingsOf(asset)) {
      work.put(ColdStore.LOCKED, work.get(ColdStore.LOCKED).with(holding.withOwn(Amount.ZERO)));
    }
  }
}
