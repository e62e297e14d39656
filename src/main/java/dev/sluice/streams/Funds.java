package dev.sluice.streams;

import dev.sluice.Internal;
import dev.sluice.money.Amount;

/**
 * The totals that have gone into and out of a stream's escrow.
 *
 * @param forgiven the arrears that its close cancelled
 */
public record Funds(Amount deposited, Amount claimed, Amount refunded, @Internal Amount forgiven) {
  public Funds(Amount deposited, Amount claimed, Amount refunded) {
    this(deposited, claimed, refunded, Amount.ZERO);
  }
}
