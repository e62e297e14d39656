/**
 * Payments into the custody account. Start with {@link dev.sluice.deposits.DepositIntake}, which
 * credits each payment to the account or the {@link dev.sluice.deposits.TagOwner} that its tag
 * names. Any other payment is held as unmatched until it is assigned ({@code AssignDeposit}) or
 * returned ({@code ReturnDeposit}).
 */
package dev.sluice.deposits;
