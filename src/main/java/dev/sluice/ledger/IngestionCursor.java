package dev.sluice.ledger;

import dev.sluice.books.LedgerTime;
import dev.sluice.stellar.EventCursor;
import dev.sluice.stellar.EventPage;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How far the gateway has read the chain.
 *
 * @param freshFor when set, the reader has just caught up, and the ledger is fresh for this long
 * @param nodeLedger the node's latest ledger when it gave the last page
 */
record IngestionCursor(
    LedgerTime time, EventCursor cursor, @Nullable Duration freshFor, long nodeLedger) {

  /** The cursor after a page. Neither the ledger nor its time ever moves backwards. */
  IngestionCursor after(EventPage page) {
    Instant until = page.completeUntil();
    return new IngestionCursor(
        new LedgerTime(
            Math.max(time.sequence(), page.cursor().completeLedger()),
            until.isAfter(time.closedAt()) ? until : time.closedAt(),
            time.stale()),
        page.cursor(),
        freshFor,
        page.latestLedger());
  }

  IngestionCursor fresh(Duration duration) {
    return new IngestionCursor(
        new LedgerTime(time.sequence(), time.closedAt(), false), cursor, duration, time.sequence());
  }
}
