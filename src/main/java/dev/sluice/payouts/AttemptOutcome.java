package dev.sluice.payouts;

import dev.sluice.stellar.TransactionResult;

/** The outcome of a payout transaction, once it can no longer change on the network. */
sealed interface AttemptOutcome {
  /** Whether its sequence number is known to be used. */
  default boolean sequenceUsed() {
    return true;
  }

  /** It is in a ledger, where it succeeded or failed. */
  record Applied(TransactionResult result, long ledger) implements AttemptOutcome {}

  /** It never applied and never can. */
  record Voided(boolean sequenceUsed) implements AttemptOutcome {}

  /** It can no longer apply, and the node lacks the history to say whether it did. */
  record Unknown() implements AttemptOutcome {}
}
