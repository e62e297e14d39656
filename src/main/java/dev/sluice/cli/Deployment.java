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
 * Where a gateway runs: what {@code serve} takes from the settings, and {@code sandbox} makes up.
 *
 * @param signer absent when the process only watches
 * @param assets enabled at the first start
 * @param ledgerInterval what a rate in human terms is converted by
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
