package dev.sluice.cli;

import dev.sluice.approvals.Approvals;
import dev.sluice.books.BalanceStore;
import dev.sluice.books.Books;
import dev.sluice.config.Environment;
import dev.sluice.database.Database;
import dev.sluice.fees.FeeRoutes;
import dev.sluice.remittances.AgentSweepVerticle;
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

/**
 * Reads the settings for remittances, platform fees and asset verification, and builds the feature.
 */
record RemittanceWiring(Duration assetRecheckInterval, Duration assetCheckTimeout) {
  static RemittanceWiring read(Environment environment) {
    return new RemittanceWiring(
        Duration.ofSeconds(
            environment.number("SLUICE_ASSET_RECHECK_SECONDS", 86_400, 60, 31_536_000)),
        Duration.ofMillis(
            environment.number("SLUICE_ASSET_CHECK_TIMEOUT_MS", 10_000, 100, 60_000)));
  }

  Feature feature(SharedServices services, Approvals approvals) {
    Books books = services.books();
    Database database = services.database();
    Remittances remittances = new Remittances(Features.REMITTANCE_PURPOSES);
    TomlFetcher fetcher =
        new TomlFetcher(
            services.vertx(),
            services.addressGuard(),
            assetCheckTimeout,
            services.site().sandbox());
    Verifier verifier = new Verifier(services.rpc(), fetcher, assetRecheckInterval);
    return new Feature(
        List.of(
            new RemittanceRoutes(
                books,
                database,
                remittances,
                services.custody(),
                services.site().masterKey(),
                approvals),
            new PartnerRoutes(books, database, services.custody()),
            new LimitRoutes(books, database),
            new FeeRoutes(books, new BalanceStore(database), services.payouts()),
            new VerificationRoutes(books, database, verifier)),
        List.of(
            remittances.verticle(services.ticks(), database, books),
            new AgentSweepVerticle(services.ticks(), database, books),
            new VerificationVerticle(services.bus(), books, database, verifier)),
        List.of());
  }
}
