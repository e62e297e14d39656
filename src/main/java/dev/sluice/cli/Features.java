package dev.sluice.cli;

import dev.sluice.accounts.AccountRoutes;
import dev.sluice.accounts.AccountStore;
import dev.sluice.accounts.Credentials;
import dev.sluice.accounts.KeyRoutes;
import dev.sluice.accounts.KeyStore;
import dev.sluice.accounts.SignIn;
import dev.sluice.accounts.StatementRoutes;
import dev.sluice.accounts.WalletRoutes;
import dev.sluice.accounts.WalletTokens;
import dev.sluice.approvals.Approvals;
import dev.sluice.assets.AssetRoutes;
import dev.sluice.assets.AssetStore;
import dev.sluice.audit.Audit;
import dev.sluice.audit.AuditRoutes;
import dev.sluice.audit.OpeningVerticle;
import dev.sluice.books.AnswerStore;
import dev.sluice.books.BalanceStore;
import dev.sluice.books.PostingStore;
import dev.sluice.config.MasterKey;
import dev.sluice.console.ConsoleRoutes;
import dev.sluice.custody.CustodyRoutes;
import dev.sluice.custody.DebitIntake;
import dev.sluice.custody.DebitVerticle;
import dev.sluice.custody.SolvencyVerticle;
import dev.sluice.database.Database;
import dev.sluice.deposits.DepositIntake;
import dev.sluice.deposits.DepositReturn;
import dev.sluice.deposits.DepositRoutes;
import dev.sluice.deposits.DepositSources;
import dev.sluice.deposits.DepositStore;
import dev.sluice.deposits.SourceVerticle;
import dev.sluice.events.EventRoutes;
import dev.sluice.events.EventStore;
import dev.sluice.ledger.Intake;
import dev.sluice.ledger.LedgerRoutes;
import dev.sluice.ledger.LedgerStore;
import dev.sluice.limits.DestinationRoutes;
import dev.sluice.limits.RuleRoutes;
import dev.sluice.masterkey.MasterKeyRoutes;
import dev.sluice.masterkey.MasterKeyVerticle;
import dev.sluice.payments.PaymentIntake;
import dev.sluice.payments.PaymentStore;
import dev.sluice.payouts.Fees;
import dev.sluice.payouts.HoldRoutes;
import dev.sluice.payouts.Order;
import dev.sluice.payouts.PayoutDesk;
import dev.sluice.payouts.PayoutPurpose;
import dev.sluice.payouts.PayoutRoutes;
import dev.sluice.payouts.PayoutStore;
import dev.sluice.payouts.PayoutVerticle;
import dev.sluice.payouts.WaitingVerticle;
import dev.sluice.paywall.PaywallDepositHandler;
import dev.sluice.policy.PolicyRoutes;
import dev.sluice.policy.PolicyStore;
import dev.sluice.refunds.RefundEnd;
import dev.sluice.refunds.RefundStore;
import dev.sluice.remittances.RemittancePurpose;
import dev.sluice.remittances.RemittanceStore;
import dev.sluice.settlements.SettlementEnd;
import dev.sluice.stellar.Address;
import dev.sluice.streams.DeliveryTracker;
import dev.sluice.streams.Rate;
import dev.sluice.streams.StreamRoutes;
import dev.sluice.streams.StreamStore;
import dev.sluice.streams.StreamVerticle;
import dev.sluice.transfers.TransferRoutes;
import dev.sluice.transfers.TransferStore;
import io.vertx.core.Deployable;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The list of features, and the places where they hook into one another. */
final class Features {
  /**
   * The audit's queries for expected escrow balances, one for each feature that holds funds outside
   * accounts.
   */
  static final List<String> ESCROWS =
      List.of(
          DepositStore.ESCROWS,
          PayoutStore.ESCROWS,
          StreamStore.ESCROWS,
          RemittanceStore.ESCROWS,
          PaymentStore.ESCROWS,
          RefundStore.ESCROWS);

  static final Map<String, PayoutPurpose> PAYOUT_PURPOSES =
      Map.of(
          DepositReturn.PURPOSE,
          new DepositReturn(),
          RefundEnd.PURPOSE,
          new RefundEnd(),
          Order.WITHDRAWAL,
          new DeliveryTracker(),
          SettlementEnd.PURPOSE,
          new SettlementEnd());

  static final Map<String, RemittancePurpose> REMITTANCE_PURPOSES =
      Map.of(SettlementEnd.PURPOSE, new SettlementEnd());

  private Features() {}

  static List<Feature> all(SharedServices core) {
    FeatureSettings wiring = core.settings().features();
    Approvals approvals = new Approvals(core.site().masterKey());
    return List.of(
        masterKey(core),
        books(core, approvals),
        accounts(core),
        chain(core, approvals),
        custody(core),
        CustodyWiring.coldStorage(core),
        streams(core, approvals),
        wiring.remittances().feature(core, approvals),
        PaymentWiring.feature(core, approvals),
        SettlementWiring.feature(core, approvals),
        ReportWiring.feature(core),
        wiring.batches().feature(core, approvals),
        wiring.x402().feature(core),
        new Feature(List.of(new ConsoleRoutes(core.vertx())), List.of(), List.of()),
        wiring.webhooks().feature(core),
        wiring.live().feature(core));
  }

  static Intake intake() {
    return new DebitIntake(deposits());
  }

  private static DepositIntake deposits() {
    return new DepositIntake(new PaymentIntake(), new PaywallDepositHandler());
  }

  private static Feature books(SharedServices core, Approvals approvals) {
    Database database = core.database();
    AssetStore assets = new AssetStore(database);
    Address custody = core.custody().account();
    return new Feature(
        List.of(
            new EventRoutes(new EventStore(database)),
            new AssetRoutes(core.books(), assets, core.custody()),
            new PolicyRoutes(core.books(), new PolicyStore(database), core.credentials()::forget),
            new TransferRoutes(
                core.books(), new TransferStore(database), assets, core.custody(), approvals),
            new AuditRoutes(new Audit(database, Optional.of(core.rpc()), custody, ESCROWS))),
        List.of(new OpeningVerticle(core.ticks(), database, core.books(), core.rpc(), custody)),
        List.of(AnswerStore.sweep(core.settings().idempotencyKeep())));
  }

  private static Feature masterKey(SharedServices core) {
    MasterKey key = core.site().masterKey();
    return new Feature(
        List.of(new MasterKeyRoutes(core.database(), key)),
        List.of(new MasterKeyVerticle(core.database(), key, core.meters())),
        List.of(MasterKeyVerticle.SWEEP));
  }

  private static Feature accounts(SharedServices core) {
    Database database = core.database();
    Deployable forgetsRevokedKeys =
        context -> {
          Credentials.CHANGED.subscribe(core.bus(), core.credentials()::forget);
          return Future.succeededFuture();
        };
    return new Feature(
        List.of(
            new AccountRoutes(
                core.books(),
                new AccountStore(database),
                new BalanceStore(database),
                core.credentials(),
                core.custody()),
            new StatementRoutes(new PostingStore(database), new AssetStore(database)),
            new KeyRoutes(core.books(), new KeyStore(database), core.credentials()),
            new WalletRoutes(
                core.vertx(),
                core.books(),
                database,
                core.rpc(),
                core.custody(),
                core.publicUrl(),
                core.site().masterKey(),
                core.settings().features().wallets())),
        List.of(forgetsRevokedKeys, core.credentials().verticle()),
        List.of(SignIn.SWEEP, WalletTokens.SWEEP));
  }

  private static Feature chain(SharedServices core, Approvals approvals) {
    Database database = core.database();
    AssetStore assets = new AssetStore(database);
    Fees fees = core.settings().chain().fees();
    List<Deployable> verticles = new ArrayList<>();
    verticles.add(new WaitingVerticle(database, core.books(), core.bus(), core.ticks()));
    core.site().signer().stream()
        .map(
            signer ->
                new PayoutDesk(
                    core.vertx(),
                    core.books(),
                    core.payouts(),
                    core.rpc(),
                    core.custody(),
                    signer,
                    fees))
        .<Deployable>map(
            desk -> new PayoutVerticle(desk, database, core.bus(), core.ticks(), core.meters()))
        .forEach(verticles::add);
    // Only on the replicas that sign, so that more API replicas make no more calls to the node.
    if (core.site().signer().isPresent()) {
      verticles.add(new SourceVerticle(core.bus(), database, core.rpc()));
    }
    return new Feature(
        List.of(
            new LedgerRoutes(new LedgerStore(database), core.ledgerHealth()),
            new DepositRoutes(
                core.books(),
                new DepositStore(database),
                assets,
                core.payouts(),
                core.custody(),
                new DepositSources(database, core.rpc())),
            new RuleRoutes(core.books(), database),
            new DestinationRoutes(core.books(), database, core.custody()),
            new HoldRoutes(core.books(), database, core.payouts(), core.custody()),
            new PayoutRoutes(
                core.books(), core.payouts(), new PayoutStore(database), assets, approvals)),
        verticles,
        List.of());
  }

  private static Feature custody(SharedServices core) {
    Database database = core.database();
    return new Feature(
        List.of(new CustodyRoutes(core.books(), database, core.custody())),
        List.of(
            new SolvencyVerticle(
                core.ticks(),
                core.bus(),
                database,
                core.books(),
                core.rpc(),
                core.custody().account()),
            new DebitVerticle(
                core.ticks(), database, core.books(), core.rpc(), core.custody().account()),
            deposits().verticle(core.ticks(), database, core.books())),
        List.of());
  }

  private static Feature streams(SharedServices core, Approvals approvals) {
    Rate rate = new Rate(core.site().ledgerInterval());
    return new Feature(
        List.of(
            new StreamRoutes(
                core.books(), core.database(), core.payouts(), core.custody(), rate, approvals)),
        List.of(new StreamVerticle(core.ticks(), core.database(), core.books(), core.payouts())),
        List.of());
  }
}
