package dev.sluice.cli;

import dev.sluice.assets.Assets;
import dev.sluice.config.Environment;
import dev.sluice.config.MasterKey;
import dev.sluice.config.StartupException;
import dev.sluice.database.DatabaseUrl;
import dev.sluice.http.Proxies;
import dev.sluice.money.Asset;
import dev.sluice.outbound.Subnet;
import dev.sluice.payouts.Fees;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.Network;
import dev.sluice.stellar.Rpc;
import dev.sluice.stellar.RpcHeader;
import dev.sluice.stellar.SigningKey;
import io.vertx.core.Vertx;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * Every setting, read and validated before anything starts. {@code docs/configuration.md} lists
 * them.
 */
record Settings(
    Optional<String> host,
    int port,
    int opsPort,
    Optional<URI> publicUrl,
    Optional<Path> dataFolder,
    Optional<DatabaseUrl> database,
    int poolSize,
    Secrets secrets,
    Chain chain,
    int sandboxLedgerMillis,
    int sandboxChannels,
    int rateLimit,
    int queueLimit,
    Duration idempotencyKeep,
    List<Subnet> allowedNetworks,
    Proxies proxies,
    OperationsWiring operations,
    FeatureSettings features) {

  private static final int MAX_PORT = 65_535;
  private static final int MAX_CHANNELS = 100;
  private static final int MAX_DOMAIN_CHARACTERS = 59;

  /** The secret settings. {@code toString} hides them, to keep them out of logs. */
  record Secrets(
      Optional<String> adminKey,
      Optional<MasterKey> masterKey,
      Optional<SigningKey> custodyKey,
      List<SigningKey> channelKeys,
      Optional<SigningKey> funderKey) {
    @Override
    public String toString() {
      return "Secrets";
    }
  }

  /** Settings for the Stellar network, ledger ingestion and payout fees. */
  record Chain(
      Optional<Network> network,
      Optional<URI> rpcUrl,
      Optional<RpcHeader> rpcHeader,
      Optional<Address> custodyAccount,
      List<Address> coldAccounts,
      Optional<List<Asset>> assets,
      Optional<Long> startLedger,
      Optional<Duration> ledgerInterval,
      Optional<Duration> fixedPoll,
      Duration rpcTimeout,
      Duration staleAfter,
      int eventsPageSize,
      Fees fees) {
    private static final Duration DEFAULT_POLL = Duration.ofMillis(500);
    private static final Duration MAX_QUIET = Duration.ofSeconds(4);

    Rpc newRpc(Vertx vertx, URI url, Network expected) {
      return new Rpc(vertx, url, rpcHeader, expected, rpcTimeout);
    }

    Duration pollEvery() {
      return fixedPoll.orElse(DEFAULT_POLL);
    }

    /** How long polling may rest after a ledger. It is too short to let the ledger go stale. */
    Duration maxQuiet() {
      return fixedPoll.isPresent()
          ? Duration.ZERO
          : Collections.min(List.of(MAX_QUIET, staleAfter.dividedBy(3)));
    }
  }

  static Settings read(Environment environment) {
    Settings settings =
        new Settings(
            environment.text("SLUICE_HOST"),
            environment.number("SLUICE_PORT", 8080, 0, MAX_PORT),
            environment.number("SLUICE_OPS_PORT", 8081, 0, MAX_PORT),
            environment.read("SLUICE_PUBLIC_URL", Settings::publicUrl),
            environment.read("SLUICE_DATA_DIR", Path::of),
            environment.secret("SLUICE_DATABASE_URL", DatabaseUrl::parse),
            environment.number("SLUICE_DATABASE_POOL_SIZE", 8, 3, 200),
            secrets(environment),
            chain(environment),
            environment.number("SLUICE_SANDBOX_LEDGER_MS", 1000, 0, 20_000),
            environment.number("SLUICE_SANDBOX_CHANNELS", 10, 0, MAX_CHANNELS),
            environment.number("SLUICE_RATE_LIMIT", 1000, 0, 1_000_000),
            environment.number("SLUICE_QUEUE_LIMIT", 4096, 1, 1_000_000),
            Duration.ofHours(environment.number("SLUICE_IDEMPOTENCY_HOURS", 168, 1, 87_600)),
            environment
                .read("SLUICE_ALLOWED_NETWORKS", Environment.listOf(Subnet::parse))
                .orElse(List.of()),
            new Proxies(
                environment
                    .read("SLUICE_TRUSTED_PROXIES", Environment.listOf(Subnet::parse))
                    .orElse(List.of())),
            OperationsWiring.read(environment),
            FeatureSettings.read(environment));
    environment.refuseUnknownNames();
    if (settings.port() != 0 && settings.port() == settings.opsPort()) {
      throw new StartupException("SLUICE_OPS_PORT must differ from SLUICE_PORT");
    }
    return settings;
  }

  static StartupException missing(String name, String why) {
    return new StartupException(name + " is required: " + why);
  }

  private static Secrets secrets(Environment environment) {
    List<SigningKey> channels =
        environment
            .secret("SLUICE_CHANNEL_SECRETS", Environment.listOf(SigningKey::parse))
            .orElse(List.of());
    if (channels.size() > MAX_CHANNELS) {
      throw new StartupException(
          "SLUICE_CHANNEL_SECRETS must have at most " + MAX_CHANNELS + " keys");
    }
    Optional<MasterKey> masterKey = environment.secret("SLUICE_MASTER_KEY", MasterKey::parse);
    List<MasterKey> old =
        environment
            .secret("SLUICE_OLD_MASTER_KEYS", Environment.listOf(MasterKey::parse))
            .orElse(List.of());
    if (masterKey.isEmpty() && !old.isEmpty()) {
      throw missing("SLUICE_MASTER_KEY", "it is the key that replaces SLUICE_OLD_MASTER_KEYS");
    }
    return new Secrets(
        environment.secret("SLUICE_ADMIN_KEY", Settings::adminKey),
        masterKey.map(key -> key.withOld(old)),
        environment.secret("SLUICE_CUSTODY_SECRET", SigningKey::parse),
        channels,
        environment.secret("SLUICE_FUNDER_SECRET", SigningKey::parse));
  }

  private static Chain chain(Environment environment) {
    return new Chain(
        environment.read("SLUICE_NETWORK", Network::parse),
        environment.secret("SLUICE_RPC_URL", Settings::httpUrl),
        environment.secret("SLUICE_RPC_HEADER", RpcHeader::parse),
        environment.read("SLUICE_CUSTODY_ACCOUNT", Address::parseAccount),
        environment
            .read("SLUICE_COLD_ACCOUNTS", Environment.listOf(Address::parseAccount))
            .orElse(List.of()),
        environment.read("SLUICE_ASSETS", Settings::assets),
        environment.read(
            "SLUICE_START_LEDGER", text -> Environment.wholeNumber(text, 1, Integer.MAX_VALUE)),
        environment.read(
            "SLUICE_LEDGER_MS",
            text -> Duration.ofMillis(Environment.wholeNumber(text, 1, 60_000))),
        environment.read(
            "SLUICE_POLL_MS", text -> Duration.ofMillis(Environment.wholeNumber(text, 10, 10_000))),
        Duration.ofMillis(environment.number("SLUICE_RPC_TIMEOUT_MS", 10_000, 100, 120_000)),
        Duration.ofSeconds(environment.number("SLUICE_STALE_SECONDS", 30, 2, 3600)),
        environment.number("SLUICE_EVENTS_PAGE_SIZE", 1000, 1, 10_000),
        new Fees(environment.number("SLUICE_FEE_CAP_STROOPS", 100_000, 100, 10_000_000)));
  }

  private static String adminKey(String text) {
    if (!text.matches("[!-~]{32,512}")) {
      throw new IllegalArgumentException(
          "must be 32 to 512 printable ASCII characters, with no spaces");
    }
    return text;
  }

  private static List<Asset> assets(String text) {
    List<Asset> assets =
        Environment.listOf(Network::parseAsset).apply(text).stream().distinct().toList();
    if (assets.isEmpty() || assets.size() > Assets.MAX) {
      throw new IllegalArgumentException("must list 1 to " + Assets.MAX + " assets");
    }
    return assets;
  }

  private static URI httpUrl(String text) {
    String form = "must be an http:// or https:// URL, with no user name or password";
    try {
      URI url = new URI(text);
      if (!text.matches("https?://.+")
          || url.getHost() == null
          || url.getUserInfo() != null
          || url.getPort() > MAX_PORT) {
        throw new IllegalArgumentException(form);
      }
      return url;
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException(form, e);
    }
  }

  /**
   * The host's length is limited because a SEP-10 challenge must fit it and " auth" into 64 bytes.
   */
  private static URI publicUrl(String text) {
    URI url = httpUrl(text.replaceAll("/+$", ""));
    if (url.getAuthority().length() > MAX_DOMAIN_CHARACTERS
        || url.getQuery() != null
        || url.getFragment() != null) {
      throw new IllegalArgumentException(
          "must have a host of at most " + MAX_DOMAIN_CHARACTERS + " characters, and no query");
    }
    return url;
  }
}
