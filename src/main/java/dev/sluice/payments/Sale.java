package dev.sluice.payments;

import dev.sluice.Internal;
import dev.sluice.books.Work;
import dev.sluice.database.Ids;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import java.time.Instant;

/**
 * One credit to a merchant, for a payment or for a paywall's call.
 *
 * @param kind that of the merchant's movement in the report
 * @param amount what the customer paid, before the fee and the splits
 */
@Internal
public record Sale(
    String id,
    String merchant,
    String kind,
    String reference,
    Asset asset,
    Amount amount,
    Amount fee,
    Amount splits,
    Instant createdAt) {

  /** Records a sale. Its commit gives it the time of the postings that the caller makes for it. */
  public static void record(
      Work work,
      String merchant,
      String kind,
      String reference,
      Asset asset,
      Amount amount,
      Amount fee,
      Amount net) {
    if (amount.isZero()) {
      return;
    }
    Amount splits = amount.minus(fee).minus(net);
    work.put(
        SaleStore.ROWS,
        new Sale(
            Ids.next("sale"), merchant, kind, reference, asset, amount, fee, splits, work.now()));
  }
}
