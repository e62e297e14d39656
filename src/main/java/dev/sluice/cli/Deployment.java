package dev.sluice.cli;

import dev.sluice.config.MasterKey;
import dev.sluice.database.DatabaseUrl;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Custody;
import dev.sluice.stellar.PayoutSigner;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * The environment that a gateway runs in. {@code serve} reads it from the settings, and {@code
 * sandbox} generates it.
 *
 * @param signer absent when the process is watch-only
 * @param assets enabled at the first start
 * @param ledgerInterval used to convert a rate per unit of time to a rate per ledger
 */
record Deployment(
    String host,
    DatabaseUrl database,
    MasterKey masterKey,
    Optional<String> adminKey,
    Custody custody,
    URI rpcUrl,
    Optional<PayoutSigner> signer,
    List<Asset> assets,
    Duration ledgerInterval,
    boolean sandbox) {

  @Override
  public String toString() {
    return "Site on " + custody.network().passphrase();
  }
}
