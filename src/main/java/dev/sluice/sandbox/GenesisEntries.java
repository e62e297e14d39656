package dev.sluice.sandbox;

import dev.sluice.money.Asset;

/** Turns a {@link Genesis} into ledger entries. */
final class GenesisEntries {
  private GenesisEntries() {}

  /** The accounts and trustlines of {@code genesis} that {@code existing} lacks. */
  static LedgerChanges missingFrom(
      LedgerView existing, Genesis genesis, Faucet faucet, long ledger) {
    LedgerChanges entries = new LedgerChanges(existing);
    addIfMissing(entries, faucet.newAccount(ledger));
    // Create the listed accounts first, so that one that is also an issuer gets its specified
    // balance.
    for (Genesis.Funded funded : genesis.accounts()) {
      Account account = Account.created(idOf(funded), funded.xlm().stroops(), ledger);
      addIfMissing(entries, account.plus(Math.max(0, -account.spendable())));
    }
    genesis.assets().forEach(asset -> addTrustline(entries, faucet.id(), asset, ledger));
    for (Genesis.Funded funded : genesis.accounts()) {
      funded.trustlines().forEach(asset -> addTrustline(entries, idOf(funded), asset, ledger));
    }
    return entries;
  }

  private static void addTrustline(
      LedgerChanges entries, AccountId owner, Asset named, long ledger) {
    ChainAsset asset =
        ChainAsset.of(named)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "asset " + named + " must have a valid code and issuer"));
    if (!asset.isNative()) {
      addIfMissing(entries, Account.created(asset.issuer(), Faucet.STARTING_BALANCE, ledger));
      Faucet.ensureTrustline(entries, owner, asset);
    }
  }

  private static void addIfMissing(LedgerChanges entries, Account account) {
    if (entries.account(account.id()) == null) {
      entries.put(account);
    }
  }

  private static AccountId idOf(Genesis.Funded funded) {
    return AccountId.parse(funded.address())
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "address " + funded.address() + " must be a G address"));
  }
}
