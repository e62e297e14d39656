package dev.sluice.payouts;

import dev.sluice.Internal;
import dev.sluice.books.Balance;
import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.custody.SweepPayouts;
import dev.sluice.http.Metadata;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Address;
import java.util.Optional;

/**
 * Starts and cancels the payouts that move money from custody to cold storage. They are signed,
 * tracked and proved like any other, but have no postings, because they change nothing owed.
 */
@Internal
public record Sweeps(Payouts payouts) implements SweepPayouts {

  @Override
  public void declareStart(Needs needs, Asset asset, Address cold) {
    PayoutControls.declare(needs, null, new Destination(cold, null));
  }

  @Override
  public Optional<String> start(Work work, Asset asset, Amount amount, Address cold) {
    Payout sweep = Payouts.newPayout(work, order(asset, amount, cold), Payout.Status.QUEUED);
    if (PayoutControls.waitingReason(work, sweep).isPresent()) {
      return Optional.empty();
    }
    work.raise(Payouts.QUEUED);
    return Optional.of(Payouts.record(work, sweep, "withdrawal.created").id());
  }

  @Override
  public Command<Boolean> cancel(String id) {
    return Command.of(
        needs -> payouts.declareEnd(needs, id),
        work -> {
          Payout sweep = work.find(PayoutStore.ROWS, id).orElseThrow();
          boolean unsigned = sweep.status() == Payout.Status.QUEUED;
          if (unsigned) {
            payouts.fail(work, sweep, Reasons.CANCELLED);
          }
          return unsigned;
        });
  }

  private static Order order(Asset asset, Amount amount, Address cold) {
    return new Order(
        null,
        Balance.CUSTODY,
        Order.SWEEP,
        null,
        asset,
        amount,
        new Destination(cold, null),
        Metadata.NONE);
  }
}
