package dev.sluice.deposits;

import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.custody.Shortfalls;
import dev.sluice.http.Refusal;
import dev.sluice.money.Asset;
import java.util.Optional;

/** Uses an unmatched deposit, which the operator paid in, to cover its asset's shortfall. */
record CoverShortfall(String id) implements Command<Deposit> {
  @Override
  public void declare(Needs needs) {
    Optional<Asset> asset =
        needs.row(DepositStore.ROWS, id).map(deposit -> deposit.payment().asset());
    Shortfalls.declare(needs, asset);
    asset.ifPresent(known -> needs.balance(id, known));
  }

  @Override
  public Deposit apply(Work work) {
    Deposit deposit = Deposit.requireUnmatched(work, id);
    if (deposit.awaitsAsset()) {
      throw Refusal.invalidStatus(
          "this deposit is a customer's payment, and is credited when its asset moves again");
    }
    Shortfalls.cover(work, id, deposit.payment().asset(), deposit.payment().amount());
    return deposit.creditedTo(Shortfalls.ACCOUNT).record(work);
  }
}
