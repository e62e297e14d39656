/**
 * Account statements in JSON or CSV: for each asset, the opening balance, every movement and the
 * closing balance. They are read from the internal ledger's postings and streamed a page at a time.
 *
 * <p>Start with {@link ReportRoutes}, then {@code Download}. {@code ReportStore} has the queries,
 * and each {@code Layout} writes one format.
 */
package dev.sluice.reports;
