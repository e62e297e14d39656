package dev.sluice.payouts;

import dev.sluice.accounts.Account;
import dev.sluice.accounts.Party;
import dev.sluice.assets.AssetName;
import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Fields;
import dev.sluice.http.Metadata;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.policy.Guard;
import java.util.Optional;

/** Withdraws an account's money, by default to its own wallet. */
public record Withdraw(
    Payouts payouts,
    Party owner,
    AssetName assetName,
    Amount amount,
    Destination.Asked to,
    Metadata metadata)
    implements Command<Payout> {

  public static Withdraw read(Payouts payouts, String owner, Fields body) {
    return new Withdraw(
        payouts,
        Party.of(owner),
        body.required("asset", AssetName::parse),
        body.amount("amount"),
        Destination.Asked.read(body),
        body.metadata("metadata"));
  }

  @Override
  public void declare(Needs needs) {
    Guard.declare(needs);
    Optional<Asset> asset = assetName.declare(needs);
    Optional<Account> account = owner.declare(needs);
    if (asset.isPresent() && account.isPresent()) {
      to.or(account.get().address())
          .ifPresent(
              destination -> payouts.declare(needs, account.get().id(), asset.get(), destination));
    }
  }

  @Override
  public Payout apply(Work work) {
    Asset asset = assetName.resolve(work);
    Account account = owner.resolve(work);
    Destination destination = to.require(account.address(), "the account has no address");

    return payouts.start(
        work, Order.withdrawal(account.id(), null, asset, amount, destination, metadata));
  }
}
