/**
 * Accounts' reports, and the platform's trial balance, journal and revenue. All are read from the
 * internal ledger's postings, for a {@code Period} up to which the books are closed, so none
 * changes later.
 *
 * <p>Start with {@link ReportRoutes} for an account, and with {@code BooksRoutes} for the platform.
 * {@code CheckpointVerticle} prepares both in the background.
 */
package dev.sluice.reports;
