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
import dev.sluice.http.Routes;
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

/** A running gateway. Starting and closing block, so do not call either from an event loop. */
public final class Gateway implements AutoCloseable {
  private static final Contract CONTRACT = Contract.load();
  private static final Duration FIRST_TICK_TIMEOUT = Duration.ofSeconds(60);

  private final Resources resources;
  private final SharedServices services;
  private final Runnable drain;
  private final int port;
  private final int opsPort;

  private Gateway(
      Resources resources, SharedServices services, Runnable drain, int port, int opsPort) {
    this.drain = drain;
    this.resources = resources;
    this.services = services;
    this.port = port;
    this.opsPort = opsPort;
  }

  /** Starts on the configured network. */
  public static Gateway serve(Environment environment) {
    return serve(environment, Resolver::system);
  }

  /** Like {@link #serve(Environment)}, with a custom DNS resolver for user-supplied hosts. */
  public static Gateway serve(Environment environment, Function<Vertx, Resolver> resolver) {
    return launch(
        environment,
        (settings, resources) ->
            start(
                settings,
                ConfiguredDeployment.prepare(settings, resources),
                resources,
                resolver,
                services -> List.of()));
  }

  /** Starts on its own simulated network. */
  public static Gateway sandbox(Environment environment) {
    return launch(
        environment,
        (settings, resources) -> {
          SandboxDeployment sandbox = SandboxDeployment.prepare(settings, resources);
          return start(
              settings,
              sandbox.deployment(),
              resources,
              Resolver::system,
              services -> List.of(sandbox.feature(services)));
        });
  }

  public URI url() {
    return URI.create("http://localhost:" + port);
  }

  public URI opsUrl() {
    return URI.create("http://localhost:" + opsPort);
  }

  SharedServices services() {
    return services;
  }

  /** The first step of {@link #close}: reports that it is not ready, and waits for paid calls. */
  void drain() {
    drain.run();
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

  /**
   * Starts the components in dependency order. They stop in reverse: the API first, and the
   * internal ledger last.
   */
  private static Gateway start(
      Settings settings,
      Deployment deployment,
      Resources resources,
      Function<Vertx, Resolver> resolver,
      Function<SharedServices, List<Feature>> extras) {
    Migrations.apply(deployment.database());
    Vertx vertx = resources.newVertx();
    SharedServices services =
        SharedServices.assemble(settings, deployment, vertx, resolver.apply(vertx));
    CustodyWiring.requireUsableKey(services);
    DatabaseIdentity.establish(services);
    // Deployed first so that it stops after every reader: a pool closes with the verticle that
    // created it.
    PrimaryVerticle primary = deploy(services, resources, new PrimaryVerticle(services.database()));
    startBooks(services, resources);
    List<Feature> features = new ArrayList<>(Features.all(services));
    features.addAll(extras.apply(services));
    features.forEach(
        feature -> feature.verticles().forEach(verticle -> deploy(services, resources, verticle)));
    deploy(
        services,
        resources,
        new SweepVerticle(
            services.database(), features.stream().flatMap(f -> f.sweeps().stream()).toList()));
    startLedger(services, resources);
    Health health = startMonitoring(services, resources, primary);
    // The probes get their own event loop, so they respond even if the other loops are busy or
    // stuck.
    OpsVerticle ops = new OpsVerticle(services, health);
    listening(
        "SLUICE_OPS_PORT",
        () -> resources.newVertx(1).deployVerticle(ops).map(id -> ops.port()).await());
    int port = listening("SLUICE_PORT", () -> startApi(services, resources, features));
    health.setServing(true);
    Runnable drain = () -> drainRoutes(health, features);
    resources.add(drain::run);
    return new Gateway(resources, services, drain, port, ops.port());
  }

  private static void drainRoutes(Health health, List<Feature> features) {
    health.setServing(false);
    Future.join(
            features.stream()
                .flatMap(feature -> feature.routes().stream())
                .map(Routes::drain)
                .toList())
        .await();
  }

  private static Health startMonitoring(
      SharedServices services, Resources resources, PrimaryVerticle primary) {
    OperationsWiring operations = services.settings().operations();
    resources.add(
        Meters.watchProcess(
            services.meters(), services.database(), services.site().signer().isPresent()));
    deploy(services, resources, operations.gauges(services));
    return operations.health(services, primary);
  }

  private static void startBooks(SharedServices services, Resources resources) {
    SignalVerticle replicas =
        deploy(services, resources, new SignalVerticle(services.database(), services.bus()));
    deploy(
        services,
        resources,
        new BooksVerticle(
            services.books(), services.database(), services.bus(), replicas, services.meters()));
    if (!services.books().submit(new InstallAdminKey(services.site().adminKey())).await()) {
      throw DatabaseIdentity.missingAdminKey();
    }
  }

  private static void startLedger(SharedServices services, Resources resources) {
    Settings.Chain chain = services.settings().chain();
    LedgerReader reader =
        new LedgerReader(
            services.rpc(),
            services.custody(),
            services.books(),
            new AssetStore(services.database()),
            Features.intake(),
            services.ledgerHealth(),
            chain.staleAfter(),
            chain.eventsPageSize());
    deploy(
        services,
        resources,
        new LedgerVerticle(
            services.bus(),
            new LedgerStore(services.database()),
            reader,
            services.ledgerHealth(),
            chain.pollEvery(),
            services.site().sandbox() ? Duration.ZERO : chain.maxQuiet()));
    if (services.site().sandbox()) {
      // The simulated network is always reachable, so catch up with it before serving requests.
      services
          .rpc()
          .health()
          .compose(node -> services.ticks().applied(node.latestLedger(), FIRST_TICK_TIMEOUT))
          .await();
    }
  }

  private static int startApi(
      SharedServices services, Resources resources, List<Feature> features) {
    Api api =
        new Api(
            CONTRACT,
            features.stream().flatMap(feature -> feature.routes().stream()).toList(),
            services.credentials(),
            services.rateLimit(),
            services.books()::requireRoom,
            services.meters(),
            services.memory());
    // Undeploy all API verticles at once. One by one, each would keep accepting requests while the
    // earlier ones drain.
    List<String> deployments = new ArrayList<>();
    resources.add(
        () -> Future.join(deployments.stream().map(services.vertx()::undeploy).toList()).await());
    int port = 0;
    for (int loop = 0; loop < Runtime.getRuntime().availableProcessors(); loop++) {
      ApiVerticle verticle =
          new ApiVerticle(api, services.site().host(), services.settings().port());
      deployments.add(services.vertx().deployVerticle(verticle).await());
      port = verticle.port();
    }
    return port;
  }

  private static <T extends Deployable> T deploy(
      SharedServices services, Resources resources, T verticle) {
    String id = services.vertx().deployVerticle(verticle).await();
    resources.add(() -> services.vertx().undeploy(id).await());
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
