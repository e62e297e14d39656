package dev.sluice.books;

import dev.sluice.Internal;

/**
 * The order in which every batch, on every replica, locks rows, which prevents deadlocks. Within a
 * table, rows are locked by key. A loaded row may lead a command to rows further down this list,
 * never further up.
 */
public enum LockOrder {
  /** Read without a lock, at any point. */
  NONE,
  LEDGER,
  POLICY,
  ASSETS,
  APPROVAL,
  ADMINS,
  ACCOUNT,
  KEYS,
  BATCH,
  ENDPOINT,
  DELIVERY,
  CHANNEL,
  ATTEMPT,
  PAYOUT,
  DEPOSIT,
  MERCHANT,
  REMITTANCE,
  SCHEDULE,
  SETTLEMENT,
  REFUND,
  PAYMENT,
  PAYMENT_LINK,
  STREAM,
  AGENT,
  ALLOWANCE,
  VERIFICATION,
  /** Any declared balance can lead here, so nothing but balances may follow. */
  @Internal
  OUTFLOW,
  BALANCE,
  /**
   * Read without a lock once every lock is held, and so after any conflicting batch has committed.
   */
  AFTER_LOCKS
}
