package dev.sluice.sandbox;

/**
 * When a transaction would apply. At a close the two times are the same; on admission the close
 * time is not known yet, and the transaction must be good for all of the span.
 */
record CloseTimeRange(long ledger, long earliestTime, long latestTime) {}
