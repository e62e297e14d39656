package dev.sluice.verification;

import dev.sluice.assets.AssetName;
import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.database.Ids;
import dev.sluice.http.Refusal;
import dev.sluice.money.Asset;

/** Files a member's report, and brings the asset's next check forward. */
record ReportAsset(String account, AssetName assetName, String reason)
    implements Command<AssetReport> {

  @Override
  public void declare(Needs needs) {
    assetName
        .declare(needs)
        .ifPresent(
            asset -> {
              needs.row(VerificationStore.ROWS, asset.toString());
              needs.row(VerificationStore.REPORTS, AssetReport.key(asset, account));
            });
  }

  @Override
  public AssetReport apply(Work work) {
    Asset asset = assetName.resolve(work);
    if (work.find(VerificationStore.REPORTS, AssetReport.key(asset, account)).isPresent()) {
      throw Refusal.conflict("already_reported", "you have already reported this asset");
    }
    AssetReport report = new AssetReport(Ids.next("rep"), asset, account, reason, work.now());
    work.put(VerificationStore.REPORTS, report);
    work.find(VerificationStore.ROWS, asset.toString())
        .ifPresent(last -> work.put(VerificationStore.ROWS, last.expedited()));
    work.emit("asset.reported", report.toJson(), account);
    return report;
  }
}
