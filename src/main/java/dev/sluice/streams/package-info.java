/**
 * Payment streams: a payer's deposit is held in escrow and accrues to a recipient by ledger or by
 * time. Accrual is computed from the ledger's number or close time, so nothing is written as
 * ledgers pass.
 *
 * <p>Start with {@link Stream}, which holds the rules. {@link OpenStream} and {@code StreamAction}
 * apply them and move the money. {@link StreamVerticle} emits low-funds warnings and runs automatic
 * claims.
 */
package dev.sluice.streams;
