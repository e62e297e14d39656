package dev.sluice.cli;

import dev.sluice.config.StartupException;
import dev.sluice.database.Database;
import dev.sluice.masterkey.KeyHistory;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.Custody;
import dev.sluice.stellar.EventCursor;
import dev.sluice.stellar.Network;
import dev.sluice.stellar.Rpc;
import dev.sluice.stellar.RpcException;
import io.vertx.sqlclient.Tuple;
import java.util.Optional;

/**
 * The network, custody account and master key that a database is bound to. Its balances would be
 * meaningless on another network or custody account.
 */
record DatabaseIdentity(Custody custody) {
  // A single statement, so that replicas that start together agree on one starting ledger.
  private static final String INITIALIZE =
      """
      with founded as (
        insert into gateway (network, custody_account, master_key_fingerprint) values ($1, $2, $3)
        on conflict do nothing returning 1
      ), clock as (
        insert into ledger (sequence, closed_at, cursor, fresh_until)
        select $4, 'epoch', $5, 'epoch' from founded
      )
      insert into asset (asset, enabled) select unnest($6::text[]), true from founded
      """;

  static Optional<DatabaseIdentity> stored(Database database) {
    return database
        .first(
            "select * from gateway",
            Tuple.tuple(),
            row ->
                new DatabaseIdentity(
                    new Custody(
                        new Network(row.getString("network")),
                        new Address(row.getString("custody_account")))))
        .await();
  }

  /** Binds a new database to the deployment, or rejects one that is bound to another. Blocks. */
  static void establish(SharedServices services) {
    Deployment deployment = services.site();
    Optional<DatabaseIdentity> existing = stored(services.database());
    existing.ifPresent(identity -> identity.require(services));
    requireNetwork(services.rpc(), deployment.custody().network(), existing.isEmpty());
    if (existing.isEmpty()) {
      initialize(services);
      stored(services.database()).orElseThrow().require(services);
    }
  }

  /**
   * Checks the node's network passphrase. An unreachable node fails only the first start; after
   * that, the ledger reader makes the check when the node is back.
   */
  static void requireNetwork(Rpc rpc, Network expected, boolean firstStart) {
    try {
      Network actual = rpc.network().await();
      if (!actual.equals(expected)) {
        throw new StartupException(
            "SLUICE_NETWORK is \""
                + expected.passphrase()
                + "\", but the node at SLUICE_RPC_URL has the passphrase \""
                + actual.passphrase()
                + "\"");
      }
    } catch (RpcException unavailable) {
      if (firstStart) {
        throw unreachable(unavailable);
      }
    }
  }

  private static void initialize(SharedServices services) {
    Deployment deployment = services.site();
    if (deployment.assets().stream()
        .anyMatch(asset -> asset.issuer().equals(deployment.custody().account().text()))) {
      throw new StartupException(
          "SLUICE_ASSETS has an asset that the custody account issues, and so cannot hold");
    }
    if (deployment.adminKey().isEmpty()) {
      throw missingAdminKey();
    }
    long before =
        services.settings().chain().startLedger().orElseGet(() -> latestLedger(services.rpc())) - 1;
    Tuple parameters =
        Tuple.of(
                deployment.custody().network().passphrase(),
                deployment.custody().account().text(),
                deployment.masterKey().fingerprint(),
                before,
                EventCursor.endOf(before).text())
            .addValue(deployment.assets().stream().map(Asset::toString).toArray(String[]::new));
    services.database().execute(INITIALIZE, parameters).await();
  }

  static StartupException missingAdminKey() {
    return Settings.missing("SLUICE_ADMIN_KEY", "the database has no admin yet");
  }

  private static long latestLedger(Rpc rpc) {
    try {
      return rpc.health().await().latestLedger();
    } catch (RpcException unavailable) {
      throw unreachable(unavailable);
    }
  }

  private static StartupException unreachable(RpcException cause) {
    return new StartupException(
        "SLUICE_RPC_URL: a first start needs a healthy node (" + cause.getMessage() + ")", cause);
  }

  private void require(SharedServices services) {
    Deployment deployment = services.site();
    if (!custody.network().equals(deployment.custody().network())) {
      throw new StartupException(
          "SLUICE_NETWORK is \""
              + deployment.custody().network().passphrase()
              + "\", but the database belongs to the network \""
              + custody.network().passphrase()
              + "\"");
    }
    if (!custody.account().equals(deployment.custody().account())) {
      throw new StartupException(
          "SLUICE_CUSTODY_ACCOUNT is "
              + deployment.custody().account()
              + ", but the database belongs to the custody account "
              + custody.account());
    }
    KeyHistory.read(services.database()).await().applyTo(deployment.masterKey());
  }
}
