package dev.sluice.custody;

import dev.sluice.money.Amount;
import java.math.BigInteger;

/**
 * Users' money in the custody account, and the payouts that will draw on it, in stroops.
 *
 * @param users what is owed and is not in cold storage. It is negative if payouts have drawn on the
 *     operator's own money
 * @param spendable what the network lets custody send, the operator's money included
 * @param leaving payouts that are signed or in review. They count in {@code users} until confirmed
 * @param queued payouts that are not signed yet
 * @param ready those of {@code queued} that no control holds
 */
record HotFunds(
    BigInteger users, Amount spendable, BigInteger leaving, BigInteger queued, BigInteger ready) {}
