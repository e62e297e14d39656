package dev.sluice.deposits;

import dev.sluice.accounts.Account;
import dev.sluice.accounts.Party;
import dev.sluice.books.Balance;
import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Refusal;
import dev.sluice.money.Asset;
import dev.sluice.policy.Guard;
import java.util.Optional;

/**
 * Credits an unmatched deposit to an account or, if none is given, to the operator's house balance.
 */
record AssignDeposit(String id, Optional<Party> to) implements Command<Deposit> {
  @Override
  public void declare(Needs needs) {
    Guard.declare(needs);
    Optional<Asset> asset =
        needs.row(DepositStore.ROWS, id).map(deposit -> deposit.payment().asset());
    to.ifPresent(party -> party.declareBalance(needs, asset));
    asset.ifPresent(known -> needs.balance(id, known));
    if (to.isEmpty()) {
      asset.ifPresent(known -> needs.balance(Balance.HOUSE, known));
    }
  }

  @Override
  public Deposit apply(Work work) {
    Deposit deposit = Deposit.requireUnmatched(work, id);
    Asset asset = deposit.payment().asset();
    Optional<Account> account = to.map(party -> party.resolve(work));
    Guard.admitRelease(work, asset, account.stream().toArray(Account[]::new));
    if (account.isEmpty() && !asset.isNative()) {
      throw Refusal.rule(
          "house_takes_only_xlm",
          "account: the house only pays network fees, so "
              + asset.code()
              + " would be stranded there");
    }
    String holder = account.map(Account::id).orElse(Balance.HOUSE);
    work.move("deposit", id, asset, id, holder, deposit.payment().amount());
    return deposit.creditedTo(holder).record(work);
  }
}
