/**
 * Merchant payments, payment links, invoices and payment settings. Money that arrives for a payment
 * is held in its escrow until it is credited to the merchant or returned.
 *
 * <p>Start with {@link Payment} for the states, {@link Terms} for the tolerance and {@code
 * Division} for the fee and splits. {@link Payments} applies those rules to the internal ledger.
 * Money enters through {@link PaymentIntake} from the chain, or through {@code PayFromBalance} from
 * an account.
 */
package dev.sluice.payments;
