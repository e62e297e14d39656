package dev.sluice.cli;

import dev.sluice.config.MasterKey;
import dev.sluice.database.DatabaseUrl;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.Custody;
import dev.sluice.stellar.Network;
import dev.sluice.stellar.PayoutSigner;
import dev.sluice.stellar.SigningKey;
import java.net.URI;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Builds the {@link Deployment} for {@code sluice serve} from the settings. */
final class ConfiguredDeployment {
  private static final Duration LEDGER_INTERVAL = Duration.ofSeconds(5);

  private ConfiguredDeployment() {}

  static Deployment prepare(Settings settings, Resources resources) {
    Settings.Chain chain = settings.chain();
    Settings.Secrets secrets = settings.secrets();
    Network network = network(settings);
    URI rpcUrl = rpcUrl(settings);
    Custody custody = new Custody(network, custodyAccount(settings));
    if (secrets.custodyKey().isEmpty() && !secrets.channelKeys().isEmpty()) {
      throw Settings.missing(
          "SLUICE_CUSTODY_SECRET", "SLUICE_CHANNEL_SECRETS is of no use without it");
    }
    DatabaseUrl database;
    MasterKey masterKey;
    if (settings.database().isPresent()) {
      database = settings.database().get();
      masterKey =
          secrets
              .masterKey()
              .orElseThrow(
                  () ->
                      Settings.missing(
                          "SLUICE_MASTER_KEY", "make one with: openssl rand -base64 32"));
    } else if (network.equals(Network.PUBLIC) && secrets.custodyKey().isPresent()) {
      throw Settings.missing(
          "SLUICE_DATABASE_URL",
          "with a mainnet secret, the books belong in a database that is backed up");
    } else {
      DataFolder folder =
          resources.add(DataFolder.hold(settings.dataFolder().orElse(DataFolder.SERVE_DEFAULT)));
      masterKey = folder.masterKey(settings);
      database = folder.startDatabase(resources);
    }
    return new Deployment(
        settings.host().orElse("0.0.0.0"),
        database,
        masterKey,
        secrets.adminKey(),
        custody,
        rpcUrl,
        secrets
            .custodyKey()
            .map(key -> new PayoutSigner(network, custody.account(), key, secrets.channelKeys())),
        chain.assets().orElse(List.of(Asset.NATIVE)),
        chain.ledgerInterval().orElse(LEDGER_INTERVAL),
        false);
  }

  static Network network(Settings settings) {
    return settings
        .chain()
        .network()
        .orElseThrow(() -> Settings.missing("SLUICE_NETWORK", "public, testnet or a passphrase"));
  }

  static URI rpcUrl(Settings settings) {
    return settings
        .chain()
        .rpcUrl()
        .orElseThrow(() -> Settings.missing("SLUICE_RPC_URL", "the URL of a Stellar RPC node"));
  }

  /** The public keys of the custody secret and the channel secrets. */
  static Set<Address> heldKeys(Settings settings) {
    Set<Address> keys = new HashSet<>();
    settings.secrets().custodyKey().ifPresent(key -> keys.add(key.address()));
    settings.secrets().channelKeys().forEach(key -> keys.add(key.address()));
    return keys;
  }

  static Address custodyAccount(Settings settings) {
    return settings
        .chain()
        .custodyAccount()
        .or(() -> settings.secrets().custodyKey().map(SigningKey::address))
        .orElseThrow(
            () -> Settings.missing("SLUICE_CUSTODY_ACCOUNT", "the G address that holds the money"));
  }
}
