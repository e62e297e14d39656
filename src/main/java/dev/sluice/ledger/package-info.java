/**
 * Follows the Stellar ledger, which is the gateway's clock and its source of deposits. Start with
 * {@link LedgerVerticle}, which polls through {@link LedgerReader}. {@code ApplyPage} passes each
 * incoming payment and debit to an {@link Intake} in the commit that advances the cursor. {@link
 * Ticks} then runs the features' per-ledger jobs.
 */
package dev.sluice.ledger;
