package dev.sluice.sandbox;

/** The state that one operation can read and change. Its source account exists when it starts. */
record OperationContext(
    AccountId source, LedgerChanges entries, TokenEvents events, long ledger, long closeTime) {
  Account sourceAccount() {
    return entries.existingAccount(source);
  }

  /**
   * Stores an account that has gained a subentry, unless it exceeds the subentry limit or lacks the
   * reserve.
   */
  Outcome storeWithNewSubentry(Account account, Outcome lowReserve) {
    if (account.subentries() > Protocol.MAX_SUBENTRIES) {
      return Outcome.TOO_MANY_SUBENTRIES;
    }
    if (account.spendable() < 0) {
      return lowReserve;
    }
    entries.put(account);
    return Outcome.SUCCESS;
  }

  Outcome addSubentry(LedgerEntry entry, Outcome lowReserve) {
    entries.put(entry);
    return storeWithNewSubentry(sourceAccount().plusEntries(1), lowReserve);
  }

  Outcome removeSubentry(LedgerKey key) {
    entries.remove(key);
    entries.put(sourceAccount().plusEntries(-1));
    return Outcome.SUCCESS;
  }
}
