/**
 * Settlements, which pay out a merchant's confirmed payments net of refunds, on request or on a
 * schedule.
 *
 * <p>Start with {@code Settle}. It takes its amounts from {@code Netting}, and pays through a
 * {@code PayoutMethod}: a payout to a wallet, or a remittance to an agent. {@link SettlementEnd}
 * records the outcome, and {@code RunSchedule} starts the scheduled settlements.
 */
package dev.sluice.settlements;
