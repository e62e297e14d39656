package dev.sluice.cli;

import dev.sluice.config.Environment;
import dev.sluice.live.LiveLimits;
import dev.sluice.live.LiveRoutes;
import dev.sluice.live.LiveVerticle;
import java.time.Duration;
import java.util.List;

/** Reads the settings for live WebSockets and builds the feature. */
record LiveWiring(LiveLimits limits) {
  static LiveWiring read(Environment environment) {
    return new LiveWiring(
        new LiveLimits(
            environment.number("SLUICE_LIVE_MAX_SOCKETS", 20_000, 1, 1_000_000),
            Duration.ofSeconds(environment.number("SLUICE_LIVE_SIGN_IN_SECONDS", 10, 1, 60)),
            Duration.ofSeconds(environment.number("SLUICE_LIVE_HEARTBEAT_SECONDS", 20, 1, 60)),
            Duration.ofSeconds(environment.number("SLUICE_LIVE_STALL_SECONDS", 30, 1, 100)),
            environment.number("SLUICE_LIVE_MAX_SOCKETS_PER_ACCOUNT", 200, 1, 1_000_000)));
  }

  Feature feature(SharedServices services) {
    LiveVerticle live =
        new LiveVerticle(
            services.database(),
            services.bus(),
            services.credentials(),
            limits,
            services.meters(),
            services.memory());
    return new Feature(
        List.of(new LiveRoutes(live, services.rateLimit()::clientOf)), List.of(live), List.of());
  }
}
