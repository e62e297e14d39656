package dev.sluice.books;

import dev.sluice.Internal;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import java.util.List;

/**
 * Judges every entry that takes money from an account. {@link Work} calls it where balances are
 * debited, so a feature cannot leave it out by mistake.
 */
@Internal
public interface DebitControl {
  DebitControl NONE =
      new DebitControl() {
        @Override
        public void declare(Needs needs, String holder, Asset asset) {}

        @Override
        public void admit(
            Work work, String holder, Asset asset, Amount amount, List<String> payees) {}
      };

  /** Requests the rows that {@link #admit} needs. It is called for every declared balance. */
  void declare(Needs needs, String holder, Asset asset);

  /**
   * Counts a debit, or rejects the command. It is called for escrows too.
   *
   * @param payees the holders that the money is for
   */
  void admit(Work work, String holder, Asset asset, Amount amount, List<String> payees);
}
