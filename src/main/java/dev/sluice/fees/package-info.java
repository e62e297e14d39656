/**
 * Shows and withdraws the platform's fee revenue. The features that charge fees credit it
 * themselves. Start with {@link dev.sluice.fees.FeeRoutes}; {@code WithdrawFees} creates the
 * payout.
 */
package dev.sluice.fees;
