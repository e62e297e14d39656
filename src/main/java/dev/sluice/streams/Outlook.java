package dev.sluice.streams;

import dev.sluice.money.Amount;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A low-funds forecast: the ledgers at which a running stream will be low and dry, and which of the
 * two events has been emitted.
 */
public record Outlook(long lowAtLedger, long dryAtLedger, Warned warned) {
  /** About a day of five-second ledgers. */
  private static final long MAX_DEFAULT_NOTICE_LEDGERS = 17_280;

  public enum Warned {
    NOTHING,
    LOW,
    DRY
  }

  static final Outlook UNSET = new Outlook(Long.MAX_VALUE, Long.MAX_VALUE, Warned.NOTHING);

  /**
   * Recomputes the forecast after a change at {@code now}. If the stream has recovered, its
   * warnings can be emitted again.
   */
  Outlook revised(Accrual accrual, Amount deposited, @Nullable Long noticeLedgers, long now) {
    long dryAt = accrual.reaches(deposited);
    if (dryAt <= now) {
      // Keep the ledger at which it first ran dry, even if a checkpoint was taken later.
      long since = dryAt == accrual.ledger() ? Math.min(dryAt, dryAtLedger) : dryAt;
      return new Outlook(Math.min(since, lowAtLedger), since, warned);
    }
    long notice =
        noticeLedgers != null
            ? noticeLedgers
            : Math.min(MAX_DEFAULT_NOTICE_LEDGERS, (dryAt - now - 1) / 10 + 1);
    long lowAt = dryAt - notice;
    boolean stillLow = lowAt <= now && warned != Warned.NOTHING;
    return new Outlook(Math.max(now, lowAt), dryAt, stillLow ? Warned.LOW : Warned.NOTHING);
  }

  /** The ledger of the next warning. */
  Optional<Long> nextLedger() {
    return switch (warned) {
      case NOTHING -> Optional.of(lowAtLedger);
      case LOW -> Optional.of(dryAtLedger);
      case DRY -> Optional.empty();
    };
  }

  Outlook advanced() {
    return new Outlook(
        lowAtLedger, dryAtLedger, warned == Warned.NOTHING ? Warned.LOW : Warned.DRY);
  }
}
