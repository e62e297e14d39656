package dev.sluice.deposits;

import dev.sluice.accounts.Account;
import dev.sluice.accounts.Party;
import dev.sluice.books.Balance;
import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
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
    Optional<Account> account = to.map(party -> party.resolve(work));
    account.ifPresent(recipient -> Guard.admitRelease(work, recipient));
    String holder = account.map(Account::id).orElse(Balance.HOUSE);
    work.move("deposit", id, deposit.payment().asset(), id, holder, deposit.payment().amount());
    return deposit.creditedTo(holder).record(work);
  }
}
