package dev.sluice.cli;

import dev.sluice.batches.BatchRoutes;
import dev.sluice.batches.BatchVerticle;
import dev.sluice.batches.Commands;
import dev.sluice.batches.Uploads;
import dev.sluice.config.Environment;
import dev.sluice.config.MasterKey;
import dev.sluice.streams.Rate;
import java.util.List;

/** How batches join a gateway, with their settings. */
record BatchWiring(int uploadsAtOnce) {
  static BatchWiring read(Environment environment) {
    return new BatchWiring(environment.number("SLUICE_BATCH_UPLOADS", 2, 1, 64));
  }

  Feature feature(SharedServices core) {
    MasterKey masterKey = core.site().masterKey();
    Commands commands =
        new Commands(
            core.payouts(), core.custody(), new Rate(core.site().ledgerInterval()), masterKey);
    Uploads uploads =
        new Uploads(core.vertx(), core.books(), core.database(), commands, uploadsAtOnce);
    return new Feature(
        List.of(new BatchRoutes(core.vertx(), core.books(), core.database(), uploads, masterKey)),
        List.of(new BatchVerticle(core.bus(), core.books(), core.database(), commands)),
        List.of());
  }
}
