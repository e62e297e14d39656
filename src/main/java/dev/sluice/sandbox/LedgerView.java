package dev.sluice.sandbox;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A read-only view of ledger entries. */
interface LedgerView {
  @Nullable LedgerEntry find(LedgerKey key);

  /** The asset whose contract has this id. XLM and every asset with a trustline have one. */
  @Nullable ChainAsset assetOf(Bytes contractId);

  default @Nullable Account account(AccountId id) {
    return (Account) find(LedgerKey.account(id));
  }

  /** An account that is known to exist. */
  default Account existingAccount(AccountId id) {
    return Objects.requireNonNull(account(id));
  }

  default @Nullable Trustline trustline(AccountId owner, ChainAsset asset) {
    return (Trustline) find(LedgerKey.trustline(owner, asset));
  }
}
