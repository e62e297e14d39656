package dev.sluice.custody;

import static java.util.Objects.requireNonNull;

import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.money.Amount;
import java.util.List;
import java.util.Optional;

/**
 * Stores what a round found for one asset, and starts its sweep. It does nothing if the settings
 * have changed since they were read, so two replicas cannot both sweep the same money.
 *
 * @param emptied retired accounts to forget
 * @param amount zero for no sweep
 */
record BalanceCold(
    SweepPayouts sweeps,
    ColdStorage before,
    ColdStorage after,
    List<ColdHolding> emptied,
    Amount amount)
    implements Command<Boolean> {

  @Override
  public void declare(Needs needs) {
    needs.row(ColdStore.LOCKED);
    if (!amount.isZero()) {
      sweeps.declareStart(needs, after.asset(), requireNonNull(after.account()));
    }
  }

  @Override
  public Boolean apply(Work work) {
    ColdAccounts accounts = work.get(ColdStore.LOCKED);
    if (!accounts.of(before.asset()).equals(before)) {
      return false;
    }
    for (ColdHolding holding : emptied) {
      accounts = accounts.without(holding);
    }
    if (after.version() != before.version()) {
      boolean ranShort = after.refillNeeded() && !before.refillNeeded();
      work.emit(ranShort ? "cold_storage.refill_needed" : "cold_storage.updated", after.toJson());
    }
    Optional<String> sweep =
        amount.isZero()
            ? Optional.empty()
            : sweeps.start(work, after.asset(), amount, requireNonNull(after.account()));
    work.put(ColdStore.LOCKED, accounts.with(sweep.map(after::swept).orElse(after)));
    return true;
  }
}
