package dev.sluice.cli;

import dev.sluice.config.Environment;
import dev.sluice.config.MasterKey;
import dev.sluice.webhooks.Courier;
import dev.sluice.webhooks.DeliveryRoutes;
import dev.sluice.webhooks.DeliveryStore;
import dev.sluice.webhooks.EndpointRoutes;
import dev.sluice.webhooks.FanOutVerticle;
import dev.sluice.webhooks.RetrySchedule;
import dev.sluice.webhooks.SenderVerticle;
import java.time.Duration;
import java.util.List;

/** How webhooks join a gateway, with their settings. */
record WebhookWiring(RetrySchedule retries, Duration timeout, Duration keep) {
  static WebhookWiring read(Environment environment) {
    return new WebhookWiring(
        environment
            .read("SLUICE_WEBHOOK_RETRY_SECONDS", RetrySchedule::parse)
            .orElse(RetrySchedule.STANDARD),
        Duration.ofMillis(environment.number("SLUICE_WEBHOOK_TIMEOUT_MS", 15_000, 100, 600_000)),
        Duration.ofDays(environment.number("SLUICE_WEBHOOK_KEEP_DAYS", 30, 1, 3650)));
  }

  Feature feature(SharedServices core) {
    MasterKey masterKey = core.site().masterKey();
    Courier courier =
        new Courier(core.vertx(), core.addressGuard(), masterKey, retries, timeout, core.meters());
    return new Feature(
        List.of(
            new EndpointRoutes(core.books(), core.database(), core.addressGuard(), masterKey),
            new DeliveryRoutes(core.books(), core.database())),
        List.of(
            new SenderVerticle(core.database(), core.bus(), core.books(), courier),
            new FanOutVerticle(core.database(), core.bus(), core.meters())),
        DeliveryStore.sweeps(keep));
  }
}
