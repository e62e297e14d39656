package dev.sluice.cli;

import dev.sluice.accounts.AccountStore;
import dev.sluice.accounts.Credentials;
import dev.sluice.accounts.KeyStore;
import dev.sluice.accounts.PublicUrl;
import dev.sluice.accounts.Tokens;
import dev.sluice.books.Books;
import dev.sluice.bus.Bus;
import dev.sluice.bus.WorkerWatch;
import dev.sluice.database.Database;
import dev.sluice.http.RateLimit;
import dev.sluice.ledger.LedgerHealth;
import dev.sluice.ledger.Ticks;
import dev.sluice.limits.Outflows;
import dev.sluice.memory.MemoryBudget;
import dev.sluice.operations.Meters;
import dev.sluice.outbound.AddressGuard;
import dev.sluice.outbound.Resolver;
import dev.sluice.payouts.Payouts;
import dev.sluice.stellar.Custody;
import dev.sluice.stellar.Rpc;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.vertx.core.Vertx;

/** The services that every feature is built from. */
record SharedServices(
    Settings settings,
    Deployment site,
    Vertx vertx,
    Bus bus,
    PrometheusMeterRegistry meters,
    MemoryBudget memory,
    WorkerWatch workers,
    Database database,
    Rpc rpc,
    Books books,
    Ticks ticks,
    Payouts payouts,
    Credentials credentials,
    RateLimit rateLimit,
    LedgerHealth ledgerHealth,
    AddressGuard addressGuard) {

  static SharedServices assemble(
      Settings settings, Deployment site, Vertx vertx, Resolver resolver) {
    Bus bus = new Bus(vertx);
    PrometheusMeterRegistry meters = Meters.newRegistry();
    Database database = new Database(vertx, site.database(), settings.poolSize());
    return new SharedServices(
        settings,
        site,
        vertx,
        bus,
        meters,
        MemoryBudget.ofHeap(meters),
        new WorkerWatch(meters),
        database,
        settings.chain().newRpc(vertx, site.rpcUrl(), site.custody().network()),
        new Books(vertx, bus, site.masterKey(), settings.queueLimit(), new Outflows()),
        new Ticks(vertx, bus, meters),
        new Payouts(site.custody(), Features.PAYOUT_PURPOSES),
        new Credentials(
            new AccountStore(database),
            new KeyStore(database),
            new Tokens(vertx, site.masterKey())),
        new RateLimit(settings.rateLimit(), settings.proxies()),
        new LedgerHealth(meters),
        new AddressGuard(
            resolver, site.sandbox() ? AddressGuard.EVERYWHERE : settings.allowedNetworks()));
  }

  Custody custody() {
    return site.custody();
  }

  PublicUrl publicUrl() {
    return new PublicUrl(settings.publicUrl());
  }
}
