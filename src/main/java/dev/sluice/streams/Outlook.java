package dev.sluice.streams;

import dev.sluice.Internal;
import java.util.Optional;

/**
 * A low-funds forecast: the points of its clock at which a running stream will be low and dry, and
 * which events have been emitted.
 *
 * @param ended whether {@code stream.ended} has been emitted
 */
public record Outlook(long lowAtLedger, long dryAtLedger, Warned warned, @Internal boolean ended) {
  static final long NEVER = Long.MAX_VALUE;

  public enum Warned {
    NOTHING,
    LOW,
    DRY
  }

  static final Outlook UNSET = new Outlook(NEVER, NEVER, Warned.NOTHING);

  public Outlook(long lowAtLedger, long dryAtLedger, Warned warned) {
    this(lowAtLedger, dryAtLedger, warned, false);
  }

  /**
   * Recomputes the forecast after a change at {@code now}. If the stream has recovered, its
   * warnings can be emitted again.
   */
  Outlook revised(Earnings earnings, Terms terms, long now) {
    if (earnings.isFundedToEnd()) {
      return new Outlook(NEVER, NEVER, Warned.NOTHING, ended);
    }
    long dryAt = earnings.accrual().reaches(earnings.deposited());
    if (dryAt <= now) {
      // Keep the point at which it first ran dry, even if a checkpoint was taken later.
      long since = dryAt == earnings.accrual().ledger() ? Math.min(dryAt, dryAtLedger) : dryAt;
      return new Outlook(Math.min(since, lowAtLedger), since, warned, ended);
    }
    long lowAt = dryAt - terms.notice(dryAt - Math.max(now, earnings.accrual().ledger()));
    boolean stillLow = lowAt <= now && warned != Warned.NOTHING;
    return new Outlook(Math.max(now, lowAt), dryAt, stillLow ? Warned.LOW : Warned.NOTHING, ended);
  }

  /** The point of the next warning. */
  Optional<Long> nextLedger() {
    return switch (warned) {
      case NOTHING -> Optional.of(lowAtLedger);
      case LOW -> Optional.of(dryAtLedger);
      case DRY -> Optional.empty();
    };
  }

  Outlook advanced() {
    return new Outlook(
        lowAtLedger, dryAtLedger, warned == Warned.NOTHING ? Warned.LOW : Warned.DRY, ended);
  }

  Outlook afterEnd() {
    return new Outlook(lowAtLedger, dryAtLedger, warned, true);
  }
}
