package dev.sluice.cli;

import dev.sluice.approvals.Approvals;
import dev.sluice.books.BalanceStore;
import dev.sluice.books.Books;
import dev.sluice.config.Environment;
import dev.sluice.database.Database;
import dev.sluice.fees.FeeRoutes;
import dev.sluice.remittances.LimitRoutes;
import dev.sluice.remittances.PartnerRoutes;
import dev.sluice.remittances.RemittanceRoutes;
import dev.sluice.remittances.Remittances;
import dev.sluice.verification.TomlFetcher;
import dev.sluice.verification.VerificationRoutes;
import dev.sluice.verification.VerificationVerticle;
import dev.sluice.verification.Verifier;
import java.time.Duration;
import java.util.List;

/** How remittances, platform fees and asset checks join a gateway, with their settings. */
record RemittanceWiring(Duration assetRecheckInterval, Duration assetCheckTimeout) {
  static RemittanceWiring read(Environment environment) {
    return new RemittanceWiring(
        Duration.ofSeconds(
            environment.number("SLUICE_ASSET_RECHECK_SECONDS", 86_400, 60, 31_536_000)),
        Duration.ofMillis(
            environment.number("SLUICE_ASSET_CHECK_TIMEOUT_MS", 10_000, 100, 60_000)));
  }

  Feature feature(SharedServices core, Approvals approvals) {
    Books books = core.books();
    Database database = core.database();
    Remittances remittances = new Remittances(Features.REMITTANCE_PURPOSES);
    TomlFetcher fetcher =
        new TomlFetcher(
            core.vertx(), core.addressGuard(), assetCheckTimeout, core.site().sandbox());
    Verifier verifier = new Verifier(core.rpc(), fetcher, assetRecheckInterval);
    return new Feature(
        List.of(
            new RemittanceRoutes(
                books, database, remittances, core.custody(), core.site().masterKey(), approvals),
            new PartnerRoutes(books, database, core.custody()),
            new LimitRoutes(books, database),
            new FeeRoutes(books, new BalanceStore(database), core.payouts()),
            new VerificationRoutes(books, database, verifier)),
        List.of(
            remittances.verticle(core.ticks(), database, books),
            new VerificationVerticle(core.bus(), books, database, verifier)),
        List.of());
  }
}
