package dev.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.config.Environment;
import dev.sluice.config.StartupException;
import dev.sluice.database.DatabaseUnavailable;
import dev.sluice.database.Migrations;
import dev.sluice.operations.LogLayout;
import dev.sluice.operations.Logs;
import dev.sluice.stellar.Preparation;
import dev.sluice.stellar.SigningKey;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/**
 * The command-line entry point. Exit codes: 0 for success, 1 for a failed check, and 2 if the
 * command could not start.
 */
@Command(
    name = "sluice",
    description = "A self-hosted payment gateway on Stellar.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class)
public final class Main {
  private static final int CANNOT_START = 2;
  private static final int MAX_NEW_KEYS = 100;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      scope = ScopeType.INHERIT,
      description = "A file of NAME=value settings, which the environment overrides.")
  private @Nullable Path config;

  private final PrintWriter out = new PrintWriter(System.out, true, UTF_8);

  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new Main())
            .setExecutionExceptionHandler(Main::reportFailure)
            .execute(arguments));
  }

  @Command(description = "Start a sandbox, show the main job in it, and keep running.")
  int demo(@Option(names = "--exit", description = "Stop when the story ends.") boolean exit)
      throws InterruptedException {
    Gateway gateway = closedOnExit(Gateway.sandbox(environment()));
    String adminKey = gateway.services().site().adminKey().orElseThrow();
    List<DemoContext.Actor> actors = Demo.run(new ApiClient(gateway.url(), adminKey), out);
    if (exit) {
      return 0;
    }
    announceSandbox(gateway);
    actors.forEach(actor -> out.printf("  %-15s %s%n", actor.name() + " key", actor.api().key()));
    return runUntilStopped();
  }

  @Command(
      description = "Run the gateway on a stand-in network and an embedded database, on loopback.")
  int sandbox() throws InterruptedException {
    announceSandbox(closedOnExit(Gateway.sandbox(environment())));
    return runUntilStopped();
  }

  @Command(description = "Run the gateway on the configured network.")
  int serve() throws InterruptedException {
    Environment environment = new Environment(config, System.getenv());
    LogLayout.Format format = Logs.read(environment).apply(LogLayout.Format.JSON);
    Gateway gateway = closedOnExit(Gateway.serve(environment));
    Deployment deployment = gateway.services().site();
    if (format == LogLayout.Format.JSON) {
      LoggerFactory.getLogger(Main.class)
          .atInfo()
          .addKeyValue("network", deployment.custody().network().passphrase())
          .addKeyValue("custody", deployment.custody().account())
          .log(
              "Sluice is ready at {} ({}), with operations at {}",
              gateway.url(),
              deployment.signer().isPresent() ? "signing" : "watching only",
              gateway.opsUrl());
      return runUntilStopped();
    }
    announce(gateway);
    out.printf("  %-16s%s%n", "Network", deployment.custody().network().passphrase());
    out.printf(
        "  %-16s%s%s%n",
        "Custody",
        deployment.custody().account(),
        deployment.signer().isPresent() ? "" : " (watching only)");
    return runUntilStopped();
  }

  @Command(description = "Print new secret keys, with their addresses on standard error.")
  int keygen(
      @Option(
              names = "--count",
              paramLabel = "N",
              defaultValue = "1",
              description = "How many (default: 1).")
          int count) {
    if (count < 1 || count > MAX_NEW_KEYS) {
      throw new StartupException("--count must be from 1 to " + MAX_NEW_KEYS);
    }
    for (int made = 0; made < count; made++) {
      String secret = Preparation.newSecret();
      out.println(secret);
      System.err.println(SigningKey.parse(secret).address());
    }
    return 0;
  }

  @Command(description = "Check custody, its trustlines and the channel accounts, or set them up.")
  int prepare(@Mixin PrepareCommand command) {
    return command.run(environment(), out);
  }

  @Command(
      name = "rotate-custody",
      description = "Replace the key that signs for custody, step by step.")
  int rotateCustody(@Mixin RotateCustodyCommand command) {
    return command.run(environment(), out);
  }

  @Command(description = "Bring the database's schema up to this release.")
  int migrate() {
    try (Resources resources = new Resources()) {
      int applied =
          Migrations.apply(new CommandContext(Settings.read(environment()), resources).database());
      out.println("Applied " + applied + " migrations. The schema is up to date.");
      return 0;
    }
  }

  @Command(description = "Prove the books from the postings, and compare them with the chain.")
  int audit(
      @Option(names = "--strict", description = "Also fail if no node gives custody's balances.")
          boolean strict) {
    return AuditCommand.run(environment(), strict, out);
  }

  @Command(
      name = "rotate-master-key",
      description = "Encrypt everything under a new master key, while gateways run.")
  int rotateMasterKey() {
    return RotateMasterKeyCommand.run(environment(), out);
  }

  @Command(description = "Receive webhooks, and print each with whether its signature holds.")
  int listen(@Mixin ListenCommand listener) throws InterruptedException {
    listener.start(environment(), out);
    return runUntilStopped();
  }

  @Command(description = "Check a CSV file of payments, and run it on a gateway.")
  int batch(@Mixin BatchCommand command) throws InterruptedException {
    return command.run(environment(), out);
  }

  /** Loads the settings and configures logging, which defaults to text. */
  private Environment environment() {
    Environment environment = new Environment(config, System.getenv());
    Logs.read(environment).apply(LogLayout.Format.TEXT);
    return environment;
  }

  private void announce(Gateway gateway) {
    out.println("Sluice is ready at " + gateway.url());
    out.printf("  %-16s%s/metrics, /livez and /readyz%n", "Operations", gateway.opsUrl());
  }

  /** Prints the sandbox's URLs and admin key. A configured admin key is never printed. */
  private void announceSandbox(Gateway gateway) {
    SharedServices services = gateway.services();
    announce(gateway);
    out.printf("  %-16s%s/sandbox/rpc%n", "Stellar RPC", gateway.url());
    boolean chosen = services.settings().secrets().adminKey().isPresent();
    out.printf(
        "  %-16s%s%n",
        "Admin key", chosen ? "as in SLUICE_ADMIN_KEY" : services.site().adminKey().orElseThrow());
  }

  private static Gateway closedOnExit(Gateway gateway) {
    Duration limit = gateway.services().settings().operations().stopWithin();
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(new Shutdown(gateway::drain, gateway::close, limit), "shutdown"));
    return gateway;
  }

  private static int runUntilStopped() throws InterruptedException {
    new CountDownLatch(1).await();
    return 0;
  }

  private static int reportFailure(
      Exception failure, CommandLine command, CommandLine.ParseResult parsed) {
    if (failure instanceof StartupException || failure instanceof DatabaseUnavailable) {
      command.getErr().println("sluice: " + failure.getMessage());
    } else {
      LoggerFactory.getLogger(Main.class).error("Sluice broke", failure);
    }
    return CANNOT_START;
  }

  /** The version in the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Sluice " + Main.class.getPackage().getImplementationVersion()};
    }
  }
}
