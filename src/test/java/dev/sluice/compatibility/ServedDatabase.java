package dev.sluice.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.cli.Gateway;
import dev.sluice.config.Environment;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.sandbox.Genesis;
import dev.sluice.sandbox.StandInNetwork;
import dev.sluice.stellar.Network;
import dev.sluice.testing.Client;
import dev.sluice.testing.FaultyNode;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Wait;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The {@code serve} command on a release's database, with the network that the release left. */
final class ServedDatabase extends Installation {
  private final Asset usdc;
  private final StandInNetwork network;
  private final FaultyNode node;
  private final Gateway gateway;

  ServedDatabase(String database, Path chain, JsonObject secrets) throws IOException {
    settings.putAll(FolderSandbox.COMMON_SETTINGS);
    secrets.forEach(setting -> settings.put(setting.getKey(), (String) setting.getValue()));
    usdc = Asset.of(settings.get("SLUICE_ASSETS").replace("native,", ""));
    network =
        StandInNetwork.open(
            chain, new Genesis(Network.TESTNET.passphrase(), List.of(usdc), List.of()));
    node = new FaultyNode(network::rpc);
    settings.putAll(
        Map.of(
            "SLUICE_DATABASE_URL", database, "SLUICE_RPC_URL", node.url(), "SLUICE_POLL_MS", "20"));
    gateway = Gateway.serve(new Environment(null, settings));
  }

  @Override
  public Gateway gateway() {
    return gateway;
  }

  @Override
  public Client admin() {
    return anonymous().withKey(settings.get("SLUICE_ADMIN_KEY"));
  }

  @Override
  public Asset asset(String code) {
    return code.equals("XLM") ? Asset.NATIVE : usdc;
  }

  @Override
  public void fund(String address, String code, String amount) {
    network.fund(address, asset(code), Amount.parse(amount));
  }

  @Override
  public long ledgers(int count, long seconds) {
    long sequence = network.closeLedgers(count, seconds);
    Wait.until(
        () ->
            assertThat(anonymous().get("/v1/ledger").ok().getLong("sequence"))
                .isGreaterThanOrEqualTo(sequence));
    return sequence;
  }

  @Override
  public Map<String, String> replicaSettings() {
    return Map.copyOf(settings);
  }

  @Override
  protected String rpc(String request) {
    return network.rpc(request);
  }

  @Override
  public void close() {
    super.close();
    node.close();
    network.close();
  }
}
