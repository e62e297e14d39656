package dev.sluice.payments;

import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How a received amount is allocated: first the platform's fee, then each split's share of the
 * remainder. The merchant gets the rest.
 *
 * @param splits in the order of the payment's splits
 */
record Division(Amount fee, List<Amount> splits) {

  /** Allocates a payment's first amount, in its own asset. */
  static Division of(Amount amount, Terms terms) {
    return of(amount, terms.asset(), terms, SplitProgress.NONE);
  }

  /**
   * Splits by rate come first. Fixed splits then take what they are still owed, in their order, for
   * as long as there is money in the payment's own asset.
   */
  static Division of(Amount amount, Asset asset, Terms terms, SplitProgress progress) {
    Amount fee = terms.fee().of(amount);
    List<Amount> shares = new ArrayList<>();
    terms.splits().forEach(split -> shares.add(split.share().of(amount.minus(fee))));
    Amount rest = shares.stream().reduce(amount.minus(fee), Amount::minus);
    for (int index = 0; index < shares.size(); index++) {
      Amount fixed = terms.splits().get(index).fixedAmount();
      if (fixed != null && asset.equals(terms.asset())) {
        shares.set(index, fixed.minus(progress.fixedPaidTo(index)).min(rest));
        rest = rest.minus(shares.get(index));
      }
    }
    return new Division(fee, List.copyOf(shares));
  }

  /** The merchant's share of the amount that was allocated. */
  Amount restOf(Amount amount) {
    return splits.stream().reduce(amount.minus(fee), Amount::minus);
  }

  Division plus(Division more) {
    return new Division(
        fee.plus(more.fee),
        IntStream.range(0, splits.size())
            .mapToObj(index -> splits.get(index).plus(more.splits.get(index)))
            .toList());
  }
}
