package dev.sluice.payments;

import dev.sluice.money.Amount;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How a received amount is allocated: first the platform's fee, then each split's share of the
 * remainder. The merchant gets the rest.
 *
 * @param splits in the order of the payment's splits
 */
record Division(Amount fee, List<Amount> splits) {

  static Division of(Amount amount, Terms terms) {
    Amount fee = terms.fee().of(amount);
    return new Division(
        fee, terms.splits().stream().map(split -> split.share().of(amount.minus(fee))).toList());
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
