package dev.sluice.sandbox;

import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import java.util.List;

/**
 * The initial assets and accounts of a simulated network.
 *
 * @param assets the issued assets that the faucet can pay out; their issuers get accounts
 */
public record Genesis(String passphrase, List<Asset> assets, List<Funded> accounts) {
  public Genesis {
    assets = List.copyOf(assets);
    accounts = List.copyOf(accounts);
  }

  /**
   * An account that exists from the first ledger and emits no events. Its trustlines have zero
   * balances.
   */
  public record Funded(String address, Amount xlm, List<Asset> trustlines) {
    public Funded {
      trustlines = List.copyOf(trustlines);
    }
  }
}
