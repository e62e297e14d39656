package dev.sluice.cli;

import dev.sluice.bus.Rounds;
import dev.sluice.config.MasterKey;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.sandbox.Genesis;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.Custody;
import dev.sluice.stellar.Network;
import dev.sluice.stellar.PayoutSigner;
import dev.sluice.stellar.SigningKey;
import io.vertx.core.Deployable;
import io.vertx.core.Future;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A deployment on its own simulated network. Its keys derive from a seed in the data folder. */
record SandboxDeployment(Deployment deployment, SandboxNode node, Duration closeEvery) {
  private static final Amount CUSTODY_XLM = Amount.parse("100");
  private static final Amount CHANNEL_XLM = Amount.parse("10000");

  static SandboxDeployment prepare(Settings settings, Resources resources) {
    DataFolder folder =
        resources.add(DataFolder.hold(settings.dataFolder().orElse(DataFolder.SANDBOX_DEFAULT)));
    MasterKey seed = folder.key("sandbox.key");
    Function<String, SigningKey> key = name -> SigningKey.fromSeed(seed.derive(name));
    Network network = settings.chain().network().orElse(Network.STANDALONE);
    SigningKey custody = settings.secrets().custodyKey().orElseGet(() -> key.apply("custody"));
    Address account =
        settings.secrets().custodyKey().isPresent()
            ? ConfiguredDeployment.custodyAccount(settings)
            : custody.address();
    List<SigningKey> channels =
        settings.secrets().channelKeys().isEmpty()
            ? IntStream.range(0, settings.sandboxChannels())
                .mapToObj(index -> key.apply("channel " + index))
                .toList()
            : settings.secrets().channelKeys();
    Set<Asset> assets =
        new LinkedHashSet<>(
            List.of(Asset.NATIVE, new Asset("USDC", key.apply("USDC").address().text())));
    settings.chain().assets().ifPresent(assets::addAll);

    SandboxNode node =
        new SandboxNode(folder, genesis(network, account, channels, assets), resources);
    Duration closeEvery = Duration.ofMillis(settings.sandboxLedgerMillis());
    Deployment deployment =
        new Deployment(
            SandboxNode.LOOPBACK,
            settings.database().orElseGet(() -> folder.startDatabase(resources)),
            folder.masterKey(settings),
            settings
                .secrets()
                .adminKey()
                .or(
                    () ->
                        Optional.of("sk_" + HexFormat.of().formatHex(seed.derive("admin"), 0, 24))),
            new Custody(network, account),
            node.url(),
            Optional.of(new PayoutSigner(network, account, custody, channels)),
            List.copyOf(assets),
            settings
                .chain()
                .ledgerInterval()
                .orElse(closeEvery.isZero() ? Duration.ofSeconds(1) : closeEvery),
            true);
    return new SandboxDeployment(deployment, node, closeEvery);
  }

  Feature feature(SharedServices services) {
    SandboxRoutes routes = new SandboxRoutes(services, node);
    Rounds closing = new Rounds("Closing a sandbox ledger", () -> routes.close(1, 1));
    Deployable clock =
        context -> {
          context.owner().setPeriodic(closeEvery.toMillis(), timer -> closing.wake());
          return Future.succeededFuture();
        };
    return new Feature(
        List.of(routes), closeEvery.isZero() ? List.of() : List.of(clock), List.of());
  }

  private static Genesis genesis(
      Network network, Address custody, List<SigningKey> channels, Set<Asset> assets) {
    List<Asset> issued = assets.stream().filter(asset -> !asset.isNative()).toList();
    List<Genesis.Funded> accounts = new ArrayList<>();
    accounts.add(new Genesis.Funded(custody.text(), CUSTODY_XLM, issued));
    channels.forEach(
        channel ->
            accounts.add(new Genesis.Funded(channel.address().text(), CHANNEL_XLM, List.of())));
    return new Genesis(network.passphrase(), issued, accounts);
  }
}
