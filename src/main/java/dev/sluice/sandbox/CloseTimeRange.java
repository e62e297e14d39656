package dev.sluice.sandbox;

/**
 * The ledger and close time against which a transaction is validated. When a ledger closes, the two
 * times are equal. At submission the close time is unknown, so the transaction must be valid
 * throughout the range.
 */
record CloseTimeRange(long ledger, long earliestTime, long latestTime) {}
