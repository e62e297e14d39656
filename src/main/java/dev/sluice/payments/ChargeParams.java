package dev.sluice.payments;

import dev.sluice.accounts.AccountStore;
import dev.sluice.assets.AssetName;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Fields;
import dev.sluice.http.Refusal;
import dev.sluice.limits.DestinationStore;
import dev.sluice.money.Asset;
import dev.sluice.policy.Guard;
import dev.sluice.stellar.Custody;
import dev.sluice.transfers.Split;
import java.util.List;

/** The request fields that payments, links and invoices share, before any account is looked up. */
record ChargeParams(
    String merchant,
    AssetName assetName,
    List<Split.Asked> splits,
    Details details,
    String siteUrl) {

  static ChargeParams read(
      String merchant, Fields body, Details details, Custody custody, String siteUrl) {
    return new ChargeParams(
        merchant,
        body.required("asset", AssetName::parse),
        Split.readWithHolds(body, custody),
        details,
        siteUrl);
  }

  void declare(Needs needs) {
    Charge.declare(needs, merchant);
    if (!splits.isEmpty()) {
      DestinationStore.declare(needs, merchant);
    }
    splits.forEach(split -> split.to().declare(needs));
  }

  Charge resolve(Work work) {
    List<Split> resolved = splits.stream().map(split -> split.resolve(work)).toList();
    if (resolved.stream().anyMatch(split -> split.account().equals(merchant))) {
      throw Refusal.rule(
          "same_account", "splits names your own account, which gets the rest anyway");
    }
    Asset asset = assetName.resolve(work);
    Guard.admit(work, asset, AccountStore.get(work, merchant));
    splits.forEach(split -> Guard.admit(work, asset, split.to().resolve(work)));
    if (!splits.isEmpty()) {
      DestinationStore.requireSaved(work, merchant, resolved.stream().map(Split::account).toList());
      AccountStore.get(work, merchant).requireApproval(work);
    }
    return new Charge(merchant, asset, resolved, details, siteUrl);
  }
}
