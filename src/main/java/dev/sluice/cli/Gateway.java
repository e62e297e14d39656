package dev.sluice.cli;

import dev.sluice.accounts.InstallAdminKey;
import dev.sluice.assets.AssetStore;
import dev.sluice.books.BooksVerticle;
import dev.sluice.config.Environment;
import dev.sluice.config.StartupException;
import dev.sluice.database.Migrations;
import dev.sluice.database.PrimaryVerticle;
import dev.sluice.database.SignalVerticle;
import dev.sluice.database.SweepVerticle;
import dev.sluice.http.Api;
import dev.sluice.http.ApiVerticle;
import dev.sluice.http.Contract;
import dev.sluice.ledger.LedgerReader;
import dev.sluice.ledger.LedgerStore;
import dev.sluice.ledger.LedgerVerticle;
import dev.sluice.operations.Health;
import dev.sluice.operations.Meters;
import dev.sluice.outbound.Resolver;
import io.vertx.core.Deployable;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.function.Function;

/** A running gateway. Starting and closing block, so neither belongs on an event loop. */
public final class Gateway implements AutoCloseable {
  private static final Contract CONTRACT = Contract.load();
  private static final Duration FIRST_TICK_PATIENCE = Duration.ofSeconds(60);

  private final Resources resources;
  private final SharedServices core;
  private final int port;
  private final int opsPort;

  private Gateway(Resources resources, SharedServices core, int port, int opsPort) {
    this.resources = resources;
    this.core = core;
    this.port = port;
    this.opsPort = opsPort;
  }

  /** Starts on the configured network. */
  public static Gateway serve(Environment environment) {
    return serve(environment, Resolver::system);
  }

  /** As {@link #serve(Environment)}, with another way to look up the hosts that users name. */
  public static Gateway serve(Environment environment, Function<Vertx, Resolver> resolver) {
    return launch(
        environment,
        (settings, resources) ->
            start(
                settings,
                ConfiguredDeployment.prepare(settings, resources),
                resources,
                resolver,
                core -> List.of()));
  }

  /** Starts on a stand-in network of its own. */
  public static Gateway sandbox(Environment environment) {
    return launch(
        environment,
        (settings, resources) -> {
          SandboxDeployment sandbox = SandboxDeployment.prepare(settings, resources);
          return start(
              settings,
              sandbox.site(),
              resources,
              Resolver::system,
              core -> List.of(sandbox.feature(core)));
        });
  }

  public URI url() {
    return URI.create("http://localhost:" + port);
  }

  public URI opsUrl() {
    return URI.create("http://localhost:" + opsPort);
  }

  SharedServices core() {
    return core;
  }

  /** Finishes requests in flight, then stops everything that it started. */
  @Override
  public void close() {
    resources.close();
  }

  private static Gateway launch(
      Environment environment, BiFunction<Settings, Resources, Gateway> starter) {
    Settings settings = Settings.read(environment);
    Resources resources = new Resources();
    try {
      return starter.apply(settings, resources);
    } catch (RuntimeException e) {
      resources.close();
      throw e;
    }
  }

  /** Each step needs those before it, and they stop in reverse: requests first, the books last. */
  private static Gateway start(
      Settings settings,
      Deployment site,
      Resources resources,
      Function<Vertx, Resolver> resolver,
      Function<SharedServices, List<Feature>> extras) {
    Migrations.apply(site.database());
    Vertx vertx = resources.newVertx();
    SharedServices core = SharedServices.assemble(settings, site, vertx, resolver.apply(vertx));
    DatabaseIdentity.establish(core);
    // Stopped after all that read: a pool closes with the verticle that made it.
    PrimaryVerticle primary = deploy(core, resources, new PrimaryVerticle(core.database()));
    startBooks(core, resources);
    List<Feature> features = new ArrayList<>(Features.all(core));
    features.addAll(extras.apply(core));
    features.forEach(
        feature -> feature.verticles().forEach(verticle -> deploy(core, resources, verticle)));
    deploy(
        core,
        resources,
        new SweepVerticle(
            core.database(), features.stream().flatMap(f -> f.sweeps().stream()).toList()));
    startLedger(core, resources);
    Health health = startWatching(core, resources, primary);
    // On a loop of its own, the probes are answered however busy or stuck the others are.
    OpsVerticle ops = new OpsVerticle(core, health);
    listening(
        "SLUICE_OPS_PORT",
        () -> resources.newVertx(1).deployVerticle(ops).map(id -> ops.port()).await());
    int port = listening("SLUICE_PORT", () -> startApi(core, resources, features));
    health.setServing(true);
    resources.add(() -> health.setServing(false));
    return new Gateway(resources, core, port, ops.port());
  }

  private static Health startWatching(
      SharedServices core, Resources resources, PrimaryVerticle primary) {
    OperationsWiring operations = core.settings().operations();
    resources.add(
        Meters.watchProcess(core.meters(), core.database(), core.site().signer().isPresent()));
    deploy(core, resources, operations.gauges(core));
    return operations.health(core, primary);
  }

  private static void startBooks(SharedServices core, Resources resources) {
    SignalVerticle replicas =
        deploy(core, resources, new SignalVerticle(core.database(), core.bus()));
    deploy(
        core,
        resources,
        new BooksVerticle(core.books(), core.database(), core.bus(), replicas, core.meters()));
    if (!core.books().submit(new InstallAdminKey(core.site().adminKey())).await()) {
      throw DatabaseIdentity.missingAdminKey();
    }
  }

  private static void startLedger(SharedServices core, Resources resources) {
    Settings.Chain chain = core.settings().chain();
    LedgerReader reader =
        new LedgerReader(
            core.rpc(),
            core.custody(),
            core.books(),
            new AssetStore(core.database()),
            Features.intake(),
            core.ledgerHealth(),
            chain.staleAfter(),
            chain.eventsPageSize());
    deploy(
        core,
        resources,
        new LedgerVerticle(
            core.bus(),
            new LedgerStore(core.database()),
            reader,
            core.ledgerHealth(),
            chain.pollEvery()));
    if (core.site().sandbox()) {
      // Its network is certain to answer, so the first request can find the ledger caught up.
      core.rpc()
          .health()
          .compose(node -> core.ticks().applied(node.latestLedger(), FIRST_TICK_PATIENCE))
          .await();
    }
  }

  private static int startApi(SharedServices core, Resources resources, List<Feature> features) {
    Api api =
        new Api(
            CONTRACT,
            features.stream().flatMap(feature -> feature.routes().stream()).toList(),
            core.credentials(),
            core.rateLimit(),
            core.books()::requireRoom,
            core.meters());
    // All stop at once: in turn, each would go on taking requests while those before it drain.
    List<String> deployments = new ArrayList<>();
    resources.add(
        () -> Future.join(deployments.stream().map(core.vertx()::undeploy).toList()).await());
    int port = 0;
    for (int loop = 0; loop < Runtime.getRuntime().availableProcessors(); loop++) {
      ApiVerticle share = new ApiVerticle(api, core.site().host(), core.settings().port());
      deployments.add(core.vertx().deployVerticle(share).await());
      port = share.port();
    }
    return port;
  }

  private static <T extends Deployable> T deploy(
      SharedServices core, Resources resources, T verticle) {
    String id = core.vertx().deployVerticle(verticle).await();
    resources.add(() -> core.vertx().undeploy(id).await());
    return verticle;
  }

  private static int listening(String setting, Callable<Integer> listen) {
    try {
      return listen.call();
    } catch (IOException e) {
      throw new StartupException(
          setting + ": cannot listen there on SLUICE_HOST (" + e.getMessage() + ")", e);
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }
}
