package dev.sluice.custody;

import dev.sluice.Internal;
import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Address;
import java.util.Optional;

/** The payout path, as sweeps use it. */
@Internal
public interface SweepPayouts {
  void declareStart(Needs needs, Asset asset, Address cold);

  /** Queues a sweep and returns its payout's id, unless a control would make it wait. */
  Optional<String> start(Work work, Asset asset, Amount amount, Address cold);

  /** Cancels the sweep if it is still unsigned, and returns whether it was. */
  Command<Boolean> cancel(String id);
}
