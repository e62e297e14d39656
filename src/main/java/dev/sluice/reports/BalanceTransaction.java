package dev.sluice.reports;

import dev.sluice.books.Posting;
import dev.sluice.money.Amount;
import org.jspecify.annotations.Nullable;

/**
 * One change of an account's balance.
 *
 * @param fee what the platform took in this movement, which {@code stroops} already allows for
 * @param orderReference the merchant's own name for the order
 */
record BalanceTransaction(
    Posting posting,
    Amount fee,
    @Nullable String transactionHash,
    @Nullable String orderReference,
    @Nullable String description) {}
