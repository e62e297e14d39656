package dev.sluice.custody;

import dev.sluice.http.Refusal;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.EntryKey;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Every asset's cold storage settings, and the accounts that count as cold. */
record ColdAccounts(List<ColdStorage> settings, List<ColdHolding> holdings) {
  /** They are read in one call to the node, together with custody and the channels. */
  static final int MAX_HOLDINGS = 50;

  ColdStorage of(Asset asset) {
    return settings.stream()
        .filter(storage -> storage.asset().equals(asset))
        .findAny()
        .orElseGet(() -> ColdStorage.off(asset));
  }

  List<ColdHolding> holdingsOf(Asset asset) {
    return holdings.stream().filter(holding -> holding.asset().equals(asset)).toList();
  }

  Optional<ColdHolding> holding(Asset asset, @Nullable String account) {
    return holdingsOf(asset).stream()
        .filter(holding -> holding.account().text().equals(account))
        .findAny();
  }

  /** Whether the asset's settings name another account, or none. */
  boolean isRetired(ColdHolding holding) {
    return !holding.account().equals(of(holding.asset()).account());
  }

  /** The entries that checks, sweeps and refills read. */
  List<EntryKey> keys(Address custody) {
    List<EntryKey> keys = new ArrayList<>();
    holdings.forEach(
        holding -> keys.addAll(ColdCheck.keys(custody, holding.account(), holding.asset())));
    return keys;
  }

  ColdAccounts with(ColdStorage storage) {
    List<ColdStorage> next = new ArrayList<>(settings);
    next.removeIf(other -> other.asset().equals(storage.asset()));
    next.add(storage);
    return new ColdAccounts(List.copyOf(next), holdings);
  }

  ColdAccounts with(ColdHolding holding) {
    List<ColdHolding> next = new ArrayList<>(without(holding).holdings());
    next.add(holding);
    if (next.size() > MAX_HOLDINGS) {
      throw Refusal.rule(
          "too_many_cold_accounts",
          "cold_account: a gateway can watch "
              + MAX_HOLDINGS
              + " cold balances; empty an earlier cold account first");
    }
    return new ColdAccounts(settings, List.copyOf(next));
  }

  ColdAccounts without(ColdHolding holding) {
    List<ColdHolding> next = new ArrayList<>(holdings);
    holding(holding.asset(), holding.account().text()).ifPresent(next::remove);
    return new ColdAccounts(settings, List.copyOf(next));
  }
}
