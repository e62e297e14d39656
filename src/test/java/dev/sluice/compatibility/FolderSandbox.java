package dev.sluice.compatibility;

import dev.sluice.cli.Gateway;
import dev.sluice.config.Environment;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Network;
import dev.sluice.testing.Client;
import dev.sluice.testing.Installation;
import java.nio.file.Path;
import java.util.Map;

/** The {@code sandbox} command with its keys, network and database all in one data folder. */
final class FolderSandbox extends Installation {
  /** x402 needs the testnet's passphrase. Links in answers must not depend on the port. */
  static final Map<String, String> COMMON_SETTINGS =
      Map.of(
          "SLUICE_HOST", "127.0.0.1",
          "SLUICE_PORT", "0",
          "SLUICE_OPS_PORT", "0",
          "SLUICE_NETWORK", Network.TESTNET.passphrase(),
          "SLUICE_PUBLIC_URL", "https://sluice.example",
          "SLUICE_ALLOWED_NETWORKS", "127.0.0.1/32",
          "SLUICE_RATE_LIMIT", "0");

  private final Gateway gateway;
  private final String adminKey;

  /** It has one channel account, so that a payout in flight keeps the next one queued. */
  FolderSandbox(Path folder, String adminKey) {
    this.adminKey = adminKey;
    settings.putAll(COMMON_SETTINGS);
    this.gateway =
        Gateway.sandbox(
            new Environment(
                null,
                with(
                    COMMON_SETTINGS,
                    "SLUICE_DATA_DIR",
                    folder.toString(),
                    "SLUICE_SANDBOX_LEDGER_MS",
                    "0",
                    "SLUICE_SANDBOX_CHANNELS",
                    "1")));
  }

  @Override
  public Gateway gateway() {
    return gateway;
  }

  @Override
  public Client admin() {
    return anonymous().withKey(adminKey);
  }

  @Override
  public Asset asset(String code) {
    return anonymous().get("/sandbox").ok().getJsonArray("assets").stream()
        .map(asset -> Asset.of((String) asset))
        .filter(asset -> asset.code().equals(code))
        .findAny()
        .orElseThrow();
  }

  @Override
  public void fund(String address, String code, String amount) {
    anonymous().post("/sandbox/fund", "address", address, "asset", code, "amount", amount).ok();
  }

  @Override
  public long ledgers(int count, long seconds) {
    return anonymous()
        .post("/sandbox/ledgers", "count", count, "seconds", seconds)
        .ok()
        .getLong("sequence");
  }

  @Override
  public Map<String, String> replicaSettings() {
    throw new UnsupportedOperationException("one process at a time holds a data folder");
  }

  @Override
  protected String rpc(String request) {
    return anonymous().send("POST", "/sandbox/rpc", request).body();
  }
}
