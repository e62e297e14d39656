/**
 * Bounds what can leave an account: the operator's withdrawal rules, and the account's own saved
 * destinations. Start with {@link dev.sluice.limits.Outflows}, which judges every debit.
 */
package dev.sluice.limits;
