package dev.sluice.cli;

import dev.sluice.approvals.Approvals;
import dev.sluice.batches.BatchRoutes;
import dev.sluice.batches.BatchVerticle;
import dev.sluice.batches.Commands;
import dev.sluice.batches.Uploads;
import dev.sluice.config.Environment;
import dev.sluice.config.MasterKey;
import dev.sluice.streams.Rate;
import java.util.List;
import java.util.Optional;

/** Reads the settings for batches and builds the feature. */
record BatchWiring(int uploadsAtOnce) {
  static BatchWiring read(Environment environment) {
    return new BatchWiring(environment.number("SLUICE_BATCH_UPLOADS", 2, 1, 64));
  }

  Feature feature(SharedServices services, Approvals approvals) {
    MasterKey masterKey = services.site().masterKey();
    Commands commands =
        new Commands(
            services.payouts(),
            services.custody(),
            new Rate(services.site().ledgerInterval()),
            masterKey);
    Uploads uploads =
        new Uploads(
            services.vertx(),
            services.books(),
            services.database(),
            commands,
            uploadsAtOnce,
            approvals,
            Optional.of(services.rpc()));
    return new Feature(
        List.of(
            new BatchRoutes(
                services.vertx(), services.books(), services.database(), uploads, masterKey)),
        List.of(new BatchVerticle(services.bus(), services.books(), services.database(), commands)),
        List.of());
  }
}
