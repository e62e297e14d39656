package dev.sluice.stellar;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;

/** One response to {@code getEvents}. A short page does not mean that the reader has caught up. */
public record EventPage(
    List<IncomingPayment> payments, EventCursor cursor, long latestLedger, Instant latestClosedAt) {

  public boolean reachesTip() {
    return cursor.completeLedger() >= latestLedger;
  }

  /**
   * A time up to which every payment is in this page or an earlier one. Until the reader reaches
   * the latest ledger this may be an underestimate, which can only delay a deadline.
   */
  public Instant completeUntil() {
    if (reachesTip()) {
      return latestClosedAt;
    }
    return payments.stream()
        .filter(payment -> payment.ledger() <= cursor.completeLedger())
        .map(IncomingPayment::closedAt)
        .max(Comparator.naturalOrder())
        .orElse(Instant.EPOCH);
  }
}
