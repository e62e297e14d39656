/**
 * Remittances: a sender's money is held in escrow until a registered agent confirms that it has
 * paid the beneficiary. The package also owns agents, integrators, fee quotes and daily limits.
 *
 * <p>Start with {@link Remittance}, the state machine, and {@link Quote}, the fees. {@link
 * OpenRemittance} creates a remittance, {@code RemittanceAction} says who may take each step, and
 * {@link Remittances} moves the money and applies deadlines. {@code PickupCodes}, {@code
 * DisputeActions} and {@code Complaint} have the rules for a payout that goes wrong.
 */
package dev.sluice.remittances;
