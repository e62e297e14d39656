package dev.sluice.cli;

import dev.sluice.config.StartupException;
import dev.sluice.custody.ColdCheck;
import dev.sluice.custody.ColdRoutes;
import dev.sluice.custody.ColdVerticle;
import dev.sluice.payouts.Sweeps;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.EntryKey;
import dev.sluice.stellar.PayoutSigner;
import dev.sluice.stellar.SigningKey;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Connects the watch on custody, and cold storage. */
final class CustodyWiring {
  private CustodyWiring() {}

  static Feature coldStorage(SharedServices core) {
    Set<Address> held = new HashSet<>(ConfiguredDeployment.heldKeys(core.settings()));
    held.add(SigningKey.fromSeed(core.site().masterKey().derive("SEP-10")).address());
    core.site()
        .signer()
        .ifPresent(
            signer -> {
              held.add(signer.custodyKey());
              held.addAll(signer.channels());
            });
    ColdCheck check =
        new ColdCheck(
            core.custody().account(),
            held,
            core.site().signer().isPresent(),
            core.settings().chain().coldAccounts());
    return new Feature(
        List.of(new ColdRoutes(core.books(), core.database(), core.rpc(), core.custody(), check)),
        List.of(
            new ColdVerticle(
                core.ticks(),
                core.bus(),
                core.database(),
                core.books(),
                core.rpc(),
                check,
                new Sweeps(core.payouts()))),
        List.of());
  }

  /**
   * Rejects a custody key that cannot pay from the account. Blocks. If the node does not answer,
   * the payout worker makes the same check before it signs.
   */
  static void requireUsableKey(SharedServices core) {
    Address custody = core.custody().account();
    Optional<Address> key = core.site().signer().map(PayoutSigner::custodyKey);
    if (key.isEmpty()) {
      return;
    }
    boolean usable =
        core.rpc()
            .entries(List.of(EntryKey.account(custody)))
            .map(
                chain ->
                    chain
                        .signers(custody)
                        .map(signers -> signers.canPay(key.get()))
                        .orElse(key.get().equals(custody)))
            .otherwise(true)
            .await();
    if (!usable) {
      throw new StartupException(
          "SLUICE_CUSTODY_SECRET is the key of "
              + key.get()
              + ", which has too little weight to pay from SLUICE_CUSTODY_ACCOUNT; give a signer that has enough, or none to serve without signing");
    }
  }
}
