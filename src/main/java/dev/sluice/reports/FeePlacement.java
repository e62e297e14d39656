package dev.sluice.reports;

import dev.sluice.books.Posting;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/**
 * Puts each fee on one row of a report, which it reads in order.
 *
 * <p>A refund's or remittance's fee is earned later than the account is debited. If both fall in
 * the period, the debit's row shows it. Otherwise it has a row of its own when it is earned, so
 * that no period depends on what happens after its end.
 */
final class FeePlacement {
  /** Past this many unfinished objects, further fees have rows of their own. */
  private static final int MAX_SHOWN_EARLY = 10_000;

  private final Set<Long> shownEarly = new HashSet<>();

  /**
   * A row as it is stored.
   *
   * @param laterEntry the entry of a fee that its object earns later in the period, or 0
   */
  record Candidate(BalanceTransaction movement, long laterEntry, long laterStroops) {}

  /** Empty for a row that has only a fee, which an earlier row has shown. */
  Optional<BalanceTransaction> place(Candidate candidate) {
    BalanceTransaction movement = candidate.movement();
    Posting posting = movement.posting();
    if (posting.stroops() == 0 && shownEarly.remove(posting.entry())) {
      return Optional.empty();
    }
    if (candidate.laterEntry() != 0
        && shownEarly.size() < MAX_SHOWN_EARLY
        && shownEarly.add(candidate.laterEntry())) {
      return Optional.of(
          new BalanceTransaction(
              posting, movement.feeStroops() + candidate.laterStroops(), movement.subject()));
    }
    return Optional.of(movement);
  }
}
