/**
 * Sends money out on Stellar, at most once: withdrawals, the payouts of other features, and
 * fee-sponsored x402 transfers.
 *
 * <p>Start with {@link dev.sluice.payouts.Payouts}, which moves the money into escrow and queues a
 * payout. {@link dev.sluice.payouts.PayoutVerticle} runs the worker: {@code Dispatcher} signs,
 * stores and sends transactions, {@code TransactionTracker} follows them, and {@code SettleAttempt}
 * records each outcome. {@code RestoreGuard} stops signing when a restored database lacks
 * transactions that the chain has.
 */
package dev.sluice.payouts;
