/**
 * Checks the internal ledger against its postings and against custody's balances on the chain, and
 * records custody's opening balances. Start with {@link dev.sluice.audit.Audit}. The queries are in
 * {@code AuditStore}, and {@link dev.sluice.audit.Report} compares the totals.
 */
package dev.sluice.audit;
