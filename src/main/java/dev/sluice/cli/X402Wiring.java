package dev.sluice.cli;

import dev.sluice.books.Books;
import dev.sluice.config.Environment;
import dev.sluice.config.MasterKey;
import dev.sluice.database.Database;
import dev.sluice.payouts.SponsoredStore;
import dev.sluice.paywall.PaywallRoutes;
import dev.sluice.paywall.Turnstile;
import dev.sluice.paywall.Upstream;
import dev.sluice.stellar.Custody;
import dev.sluice.stellar.Network;
import dev.sluice.x402.Facilitator;
import dev.sluice.x402.FacilitatorRoutes;
import dev.sluice.x402.Limits;
import dev.sluice.x402.Outcomes;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Builds the x402 facilitator and paywall feature from its settings. */
record X402Wiring(
    long feeCapStroops, Duration channelWait, Duration outcomeWait, Duration upstreamTimeout) {
  /**
   * The maximum waits, plus the wait for the network, add up to less than the server's idle
   * time-out.
   */
  static X402Wiring read(Environment environment) {
    return new X402Wiring(
        environment.number("SLUICE_X402_FEE_CAP_STROOPS", 500_000, 100, 100_000_000),
        Duration.ofMillis(environment.number("SLUICE_X402_CHANNEL_WAIT_MS", 20_000, 100, 30_000)),
        Duration.ofMillis(
            environment.number(
                "SLUICE_X402_OUTCOME_WAIT_MS",
                Limits.FULL_OUTCOME_WAIT_MILLIS,
                100,
                Limits.FULL_OUTCOME_WAIT_MILLIS)),
        Duration.ofMillis(environment.number("SLUICE_PAYWALL_TIMEOUT_MS", 30_000, 100, 30_000)));
  }

  Feature feature(SharedServices core) {
    Books books = core.books();
    Database database = core.database();
    Custody custody = core.custody();
    MasterKey masterKey = core.site().masterKey();
    Outcomes outcomes = new Outcomes(books, core.bus(), database);
    Limits limits =
        new Limits(feeCapStroops, channelWait, core.site().ledgerInterval(), outcomeWait);
    Optional<String> network = networkName(core.site());
    Facilitator facilitator =
        new Facilitator(
            books, core.rpc(), database, outcomes, custody, core.site().signer(), limits, network);
    Upstream upstream = new Upstream(core.vertx(), core.addressGuard(), masterKey, upstreamTimeout);
    return new Feature(
        List.of(
            new FacilitatorRoutes(books, database, facilitator, custody.network()),
            new PaywallRoutes(
                books,
                database,
                core.addressGuard(),
                masterKey,
                custody,
                core.publicUrl(),
                facilitator.unavailableReason()),
            new Turnstile(
                books,
                database,
                facilitator,
                upstream,
                custody,
                core.publicUrl(),
                core.rateLimit(),
                core.memory())),
        network.isPresent() ? List.of(outcomes) : List.of(),
        List.of(SponsoredStore.SWEEP));
  }

  /** A sandbox on its default network takes authorizations that were signed for the testnet. */
  private static Optional<String> networkName(Deployment site) {
    Network network = site.custody().network();
    return Facilitator.nameOf(
        site.sandbox() && network.equals(Network.STANDALONE) ? Network.TESTNET : network);
  }
}
