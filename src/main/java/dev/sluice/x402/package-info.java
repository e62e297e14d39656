/**
 * The x402 facilitator, which verifies and settles payments in the scheme {@code exact}. Start with
 * {@link dev.sluice.x402.Facilitator}. {@code ParsedPayment} runs the checks that need no node, and
 * {@link dev.sluice.x402.Verified} checks the simulation. The payout worker in {@code payouts}
 * signs and sends the transactions.
 */
package dev.sluice.x402;
