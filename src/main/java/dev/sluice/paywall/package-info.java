/**
 * A reverse proxy that charges for calls to a merchant's API with x402. Start with {@link
 * dev.sluice.paywall.Turnstile}, which finds a call's price, and then {@code PaidCall}, which
 * verifies the payment, calls the upstream and settles. {@link
 * dev.sluice.paywall.PaywallDepositHandler} credits the merchant when the payment reaches custody.
 */
package dev.sluice.paywall;
