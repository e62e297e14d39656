package dev.sluice.cli;

import dev.sluice.config.StartupException;
import dev.sluice.database.Database;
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
 * What a database belongs to. Books for one network and custody account mean nothing on another.
 */
record DatabaseIdentity(Custody custody, String masterKeyFingerprint) {
  // One statement, so that replicas that start together agree on a single beginning.
  private static final String FOUND =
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
                        new Address(row.getString("custody_account"))),
                    row.getString("master_key_fingerprint")))
        .await();
  }

  /** Claims a new database for the site, or refuses one that belongs elsewhere. Blocks. */
  static void establish(SharedServices core) {
    Deployment site = core.site();
    Optional<DatabaseIdentity> existing = stored(core.database());
    existing.ifPresent(identity -> identity.require(site));
    requireNetwork(core.rpc(), site.custody().network(), existing.isEmpty());
    if (existing.isEmpty()) {
      found(core);
      stored(core.database()).orElseThrow().require(site);
    }
  }

  /** A node that is down stops only a first start; the follower checks it when it comes back. */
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
    } catch (RpcException silent) {
      if (firstStart) {
        throw unreachable(silent);
      }
    }
  }

  private static void found(SharedServices core) {
    Deployment site = core.site();
    if (site.assets().stream()
        .anyMatch(asset -> asset.issuer().equals(site.custody().account().text()))) {
      throw new StartupException(
          "SLUICE_ASSETS has an asset that the custody account issues, and so cannot hold");
    }
    if (site.adminKey().isEmpty()) {
      throw missingAdminKey();
    }
    long before =
        core.settings().chain().startLedger().orElseGet(() -> latestLedger(core.rpc())) - 1;
    Tuple parameters =
        Tuple.of(
                site.custody().network().passphrase(),
                site.custody().account().text(),
                site.masterKey().fingerprint(),
                before,
                EventCursor.endOf(before).text())
            .addValue(site.assets().stream().map(Asset::toString).toArray(String[]::new));
    core.database().execute(FOUND, parameters).await();
  }

  static StartupException missingAdminKey() {
    return Settings.missing("SLUICE_ADMIN_KEY", "the database has no admin yet");
  }

  private static long latestLedger(Rpc rpc) {
    try {
      return rpc.health().await().latestLedger();
    } catch (RpcException silent) {
      throw unreachable(silent);
    }
  }

  private static StartupException unreachable(RpcException cause) {
    return new StartupException(
        "SLUICE_RPC_URL: a first start needs a healthy node (" + cause.getMessage() + ")", cause);
  }

  private void require(Deployment site) {
    if (!custody.network().equals(site.custody().network())) {
      throw new StartupException(
          "SLUICE_NETWORK is \""
              + site.custody().network().passphrase()
              + "\", but the database belongs to the network \""
              + custody.network().passphrase()
              + "\"");
    }
    if (!custody.account().equals(site.custody().account())) {
      throw new StartupException(
          "SLUICE_CUSTODY_ACCOUNT is "
              + site.custody().account()
              + ", but the database belongs to the custody account "
              + custody.account());
    }
    if (!masterKeyFingerprint.equals(site.masterKey().fingerprint())) {
      throw new StartupException(
          "SLUICE_MASTER_KEY is not the key that this database's secrets are stored under");
    }
  }
}
