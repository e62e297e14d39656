/**
 * Refunds from a merchant's balance, and returns of the funds that a payment holds. The package has
 * no verticle: a refund to an address is sent as a payout, and one to an account is paid at once.
 *
 * <p>Start with {@code Refund} for the states, then follow {@code RequestRefund}, {@code
 * DecideRefund}, {@code RefundStart} and {@link RefundEnd}. {@code RefundTarget} decides who gets
 * the money.
 */
package dev.sluice.refunds;
