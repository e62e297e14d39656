package dev.sluice.fees;

import dev.sluice.assets.AssetName;
import dev.sluice.books.Balance;
import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Fields;
import dev.sluice.http.Metadata;
import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.payouts.Destination;
import dev.sluice.payouts.Order;
import dev.sluice.payouts.Payout;
import dev.sluice.payouts.Payouts;
import dev.sluice.policy.Guard;
import java.util.Optional;

/**
 * Withdraws the platform's fees in one asset to a Stellar address: all, unless an amount is given.
 */
record WithdrawFees(
    Payouts payouts, AssetName assetName, Optional<Amount> amount, Destination destination)
    implements Command<Payout> {
  private static final String PURPOSE = "fees";

  static WithdrawFees read(Payouts payouts, Fields body) {
    return new WithdrawFees(
        payouts,
        body.required("asset", AssetName::parse),
        body.optionalAmount("amount"),
        Destination.Asked.read(body).require(null, "fees belong to no account"));
  }

  @Override
  public void declare(Needs needs) {
    Guard.declare(needs);
    assetName
        .declare(needs)
        .ifPresent(asset -> payouts.declare(needs, Balance.FEES, asset, destination));
  }

  @Override
  public Payout apply(Work work) {
    Asset asset = assetName.resolve(work);
    Guard.admitRelease(work, asset);
    Amount earned = work.balance(Balance.FEES, asset);
    if (earned.isZero()) {
      throw Refusal.rule(
          "no_fees_to_withdraw", "asset " + asset.code() + " has no fees; see GET /v1/fees");
    }
    return payouts.start(
        work,
        new Order(
            null,
            Balance.FEES,
            PURPOSE,
            null,
            asset,
            amount.orElse(earned),
            destination,
            Metadata.NONE));
  }
}
