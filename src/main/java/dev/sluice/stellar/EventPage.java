package dev.sluice.stellar;

import dev.sluice.Internal;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** One response to {@code getEvents}. A short page does not mean that the reader has caught up. */
public record EventPage(
    List<IncomingPayment> payments,
    EventCursor cursor,
    long latestLedger,
    Instant latestClosedAt,
    @Internal List<CustodyDebit> debits) {

  @Internal
  public EventPage {}

  public EventPage(
      List<IncomingPayment> payments,
      EventCursor cursor,
      long latestLedger,
      Instant latestClosedAt) {
    this(payments, cursor, latestLedger, latestClosedAt, List.of());
  }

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

  /**
   * Whether the page's cursor and all of its events come after {@code from}, and the events not
   * after the cursor.
   */
  @Internal
  public boolean follows(EventCursor from) {
    return cursor.compareTo(from) > 0
        && Stream.concat(
                payments.stream().map(IncomingPayment::eventId),
                debits.stream().map(CustodyDebit::eventId))
            .map(EventCursor::new)
            .allMatch(id -> id.compareTo(from) > 0 && id.compareTo(cursor) <= 0);
  }
}
