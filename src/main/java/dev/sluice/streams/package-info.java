/**
 * Payment streams: a payer's deposit is held in escrow and accrues to a recipient at a fixed rate
 * per ledger. Accrual is computed from the ledger number, so nothing is written as ledgers pass.
 *
 * <p>Start with {@link Stream}, which holds the rules. {@link OpenStream} and {@code StreamAction}
 * apply them and move the money. {@link StreamVerticle} emits low-funds warnings and runs automatic
 * claims.
 */
package dev.sluice.streams;
