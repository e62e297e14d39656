package dev.sluice.payments;

import dev.sluice.money.Amount;
import dev.sluice.transfers.Split;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.math.BigInteger;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a confirmed payment has to remember about its fixed and held splits.
 *
 * @param fixedPaid what each split has had of its fixed amount, in the order of the splits. It is
 *     empty if no split is fixed
 */
record SplitProgress(List<Amount> fixedPaid, List<HeldSplit> holds) {
  static final SplitProgress NONE = new SplitProgress(List.of(), List.of());

  Amount fixedPaidTo(int index) {
    return fixedPaid.isEmpty() ? Amount.ZERO : fixedPaid.get(index);
  }

  /** Counts an allocation towards the fixed amounts. */
  SplitProgress after(Division allocation, List<Split> splits) {
    if (splits.stream().allMatch(split -> split.fixedAmount() == null)) {
      return this;
    }
    List<Amount> paid = new ArrayList<>();
    for (int index = 0; index < splits.size(); index++) {
      boolean fixed = splits.get(index).fixedAmount() != null;
      paid.add(fixed ? fixedPaidTo(index).plus(allocation.splits().get(index)) : Amount.ZERO);
    }
    return new SplitProgress(List.copyOf(paid), holds);
  }

  Optional<HeldSplit> holdOf(int index) {
    return holds.stream().filter(hold -> hold.index() == index).findAny();
  }

  /** Adds the hold, or replaces the one of the same split. */
  SplitProgress with(HeldSplit changed) {
    List<HeldSplit> next = new ArrayList<>(holds);
    next.removeIf(hold -> hold.index() == changed.index());
    next.add(changed);
    next.sort(Comparator.comparingInt(HeldSplit::index));
    return new SplitProgress(fixedPaid, List.copyOf(next));
  }

  /** The part of the payment's refunds that held splits have borne. */
  Amount refunded() {
    return holds.stream().map(HeldSplit::refunded).reduce(Amount.ZERO, Amount::plus);
  }

  Optional<Instant> dueAt() {
    return holds.stream().flatMap(hold -> hold.dueAt().stream()).min(Instant::compareTo);
  }

  /**
   * What a refund takes from each hold that has not ended: the same fraction of the hold as the
   * refund is of what is still refundable, rounded down. The last refund therefore makes up for
   * earlier rounding.
   */
  List<RefundShare> sharesOf(Amount refund, Amount refundable, Instant ledgerTime) {
    List<RefundShare> shares = new ArrayList<>();
    Amount rest = refund;
    for (HeldSplit hold : holds) {
      BigInteger product =
          BigInteger.valueOf(hold.held().stroops()).multiply(BigInteger.valueOf(refund.stroops()));
      // Earlier rounding can have left the holds with a few stroops more than is refundable.
      Amount part =
          new Amount(product.divide(BigInteger.valueOf(refundable.stroops())).longValueExact())
              .min(rest);
      if (!hold.hasEndedAt(ledgerTime) && !part.isZero()) {
        shares.add(new RefundShare(hold.index(), part));
        rest = rest.minus(part);
      }
    }
    return List.copyOf(shares);
  }

  /** The stored form, or null if there is nothing to remember. */
  @Nullable JsonObject encode() {
    return equals(NONE)
        ? null
        : JsonObject.of(
            "fixed_stroops", new JsonArray(fixedPaid.stream().map(Amount::stroops).toList()),
            "holds", new JsonArray(holds.stream().map(HeldSplit::encode).toList()));
  }

  static SplitProgress decode(@Nullable String stored) {
    if (stored == null) {
      return NONE;
    }
    JsonObject json = new JsonObject(stored);
    return new SplitProgress(
        json.getJsonArray("fixed_stroops").stream()
            .map(stroops -> new Amount(((Number) stroops).longValue()))
            .toList(),
        json.getJsonArray("holds").stream()
            .map(hold -> HeldSplit.decode((JsonObject) hold))
            .toList());
  }
}
