package dev.sluice.reports;

import dev.sluice.books.Posting;
import dev.sluice.money.Amount;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * One row of an account's report. The API calls it a movement.
 *
 * @param posting its amount is zero on a row that has only a fee
 * @param feeStroops the fee that the account bore; negative if one was returned
 */
record BalanceTransaction(Posting posting, long feeStroops, Subject subject) {
  String fee() {
    return Amount.format(BigInteger.valueOf(feeStroops));
  }

  @Nullable String counterparty() {
    return subject.counterpartyOf(posting);
  }
}
