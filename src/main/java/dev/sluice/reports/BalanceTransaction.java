package dev.sluice.reports;

import dev.sluice.books.Posting;
import dev.sluice.money.Amount;
import org.jspecify.annotations.Nullable;

/**
 * One change of an account's balance. The API calls it a movement.
 *
 * @param fee the platform's fee for this change, which the posting's amount already allows for
 * @param orderReference the merchant's own name for the order
 */
record BalanceTransaction(
    Posting posting,
    Amount fee,
    @Nullable String transactionHash,
    @Nullable String orderReference,
    @Nullable String description) {}
