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

/** Reads the settings for webhooks and builds the feature. */
record WebhookWiring(RetrySchedule retries, Duration timeout, Duration keep) {
  static WebhookWiring read(Environment environment) {
    return new WebhookWiring(
        environment
            .read("SLUICE_WEBHOOK_RETRY_SECONDS", RetrySchedule::parse)
            .orElse(RetrySchedule.STANDARD),
        Duration.ofMillis(environment.number("SLUICE_WEBHOOK_TIMEOUT_MS", 15_000, 100, 600_000)),
        Duration.ofDays(environment.number("SLUICE_WEBHOOK_KEEP_DAYS", 30, 1, 3650)));
  }

  Feature feature(SharedServices services) {
    MasterKey masterKey = services.site().masterKey();
    Courier courier =
        new Courier(
            services.vertx(),
            services.addressGuard(),
            masterKey,
            retries,
            timeout,
            services.meters());
    return new Feature(
        List.of(
            new EndpointRoutes(
                services.books(), services.database(), services.addressGuard(), masterKey),
            new DeliveryRoutes(services.books(), services.database())),
        List.of(
            new SenderVerticle(
                services.database(),
                services.bus(),
                services.books(),
                courier,
                services.memory(),
                services.workers().watch("webhook_sender")),
            new FanOutVerticle(
                services.database(),
                services.bus(),
                services.meters(),
                services.workers().watch("webhook_fan_out"))),
        DeliveryStore.sweeps(keep));
  }
}
