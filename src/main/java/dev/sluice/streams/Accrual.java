package dev.sluice.streams;

import dev.sluice.money.Amount;

/**
 * Computes what a stream has earned from its last checkpoint and the ledger number, so nothing has
 * to be written as ledgers pass.
 *
 * @param earned the total at the checkpoint {@code ledger}; it may exceed the deposit
 */
public record Accrual(long ledger, Amount earned, Amount rate) {

  /** Saturates at {@link Amount#MAX} instead of overflowing. No deposit can exceed that value. */
  Amount earnedAt(long now) {
    long elapsed = Math.max(0, now - ledger);
    return elapsed > earned.headroom().stroops() / rate.stroops()
        ? Amount.MAX
        : earned.plus(new Amount(elapsed * rate.stroops()));
  }

  /** The first ledger, from the checkpoint on, by which {@code target} has been earned. */
  long reaches(Amount target) {
    if (!target.exceeds(earned)) {
      return ledger;
    }
    long ledgers = (target.minus(earned).stroops() - 1) / rate.stroops() + 1;
    return ledgers > Long.MAX_VALUE - ledger ? Long.MAX_VALUE : ledger + ledgers;
  }
}
