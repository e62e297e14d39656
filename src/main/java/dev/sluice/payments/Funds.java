package dev.sluice.payments;

import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The money that a payment has received.
 *
 * @param received the total received in the payment's own asset
 * @param returned how much of that total was sent back without being accepted
 * @param held the funds in its escrow, with at most one item for each asset
 */
public record Funds(Amount received, Amount returned, List<Holding> held) {
  static final Funds NONE = new Funds(Amount.ZERO, Amount.ZERO, List.of());

  public Optional<Holding> heldIn(Asset asset) {
    return held.stream().filter(holding -> holding.asset().equals(asset)).findAny();
  }

  Amount amountIn(Asset asset) {
    return heldIn(asset).map(Holding::amount).orElse(Amount.ZERO);
  }

  Funds with(Holding more) {
    List<Holding> next = new ArrayList<>(without(more.asset()).held);
    next.add(heldIn(more.asset()).map(before -> before.plus(more)).orElse(more));
    next.sort(Comparator.comparing(holding -> holding.asset().toString()));
    return new Funds(received, returned, List.copyOf(next));
  }

  Funds without(Asset asset) {
    return new Funds(
        received,
        returned,
        held.stream().filter(holding -> !holding.asset().equals(asset)).toList());
  }

  Funds withReceived(Amount total) {
    return new Funds(total, returned, held);
  }

  Funds withReturned(Amount total) {
    return new Funds(received, total, held);
  }
}
