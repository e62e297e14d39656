package dev.sluice.cli;

import dev.sluice.config.Environment;
import dev.sluice.database.PrimaryVerticle;
import dev.sluice.operations.GaugeVerticle;
import dev.sluice.operations.Health;
import dev.sluice.operations.Logs;
import dev.sluice.operations.LoopWatch;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.PayoutSigner;
import java.time.Duration;
import java.util.List;

/** Reads the settings for logs, health probes, gauges and stopping, and builds their components. */
record OperationsWiring(Logs logs, Duration gaugesEvery, Duration stuckAfter, Duration stopWithin) {
  static OperationsWiring read(Environment environment) {
    return new OperationsWiring(
        Logs.read(environment),
        Duration.ofSeconds(environment.number("SLUICE_GAUGE_SECONDS", 15, 1, 300)),
        Duration.ofSeconds(environment.number("SLUICE_STUCK_SECONDS", 30, 1, 3600)),
        Duration.ofSeconds(environment.number("SLUICE_STOP_SECONDS", 30, 1, 3600)));
  }

  Health health(SharedServices services, PrimaryVerticle primary) {
    return new Health(
        new LoopWatch(services.vertx()),
        stuckAfter,
        primary,
        services.ledgerHealth(),
        services.workers(),
        services.meters());
  }

  GaugeVerticle gauges(SharedServices services) {
    List<Address> feePayers =
        services.site().signer().map(PayoutSigner::channels).orElse(List.of());
    return new GaugeVerticle(
        services.database(),
        services.rpc(),
        services.custody().account(),
        feePayers,
        gaugesEvery,
        services.meters());
  }
}
