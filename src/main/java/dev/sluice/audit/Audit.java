package dev.sluice.audit;

import dev.sluice.assets.AssetStore;
import dev.sluice.assets.Assets;
import dev.sluice.database.Database;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.ChainState;
import dev.sluice.stellar.EntryKey;
import dev.sluice.stellar.Rpc;
import io.vertx.core.Future;
import io.vertx.sqlclient.SqlClient;
import java.util.List;
import java.util.Optional;

/** Proves the books from the postings, and compares them with the chain. It only reads. */
public final class Audit {
  private final Database database;
  private final Optional<Rpc> rpc;
  private final Address custody;
  private final AuditStore store;

  /**
   * Takes a query from each feature that holds money outside accounts.
   *
   * @param escrows each gives the holder, asset and stroops that the feature's own rows call for
   */
  public Audit(Database database, Optional<Rpc> rpc, Address custody, List<String> escrows) {
    this.database = database;
    this.rpc = rpc;
    this.custody = custody;
    this.store = new AuditStore(escrows);
  }

  /** The chain is read first: the books then know of every payout that it can show. */
  public Future<Report> run() {
    return new AssetStore(database)
        .all()
        .compose(
            assets ->
                chain(assets)
                    .compose(chain -> database.snapshot(sql -> check(sql, assets, chain))));
  }

  private Future<Optional<ChainState>> chain(Assets assets) {
    if (rpc.isEmpty()) {
      return Future.succeededFuture(Optional.empty());
    }
    return rpc.get()
        .entries(assets.watched().stream().map(asset -> EntryKey.holding(custody, asset)).toList())
        .map(Optional::of)
        .otherwise(Optional.empty());
  }

  private Future<Report> check(SqlClient sql, Assets assets, Optional<ChainState> chain) {
    long ledger = chain.map(ChainState::ledger).orElse(Long.MAX_VALUE);
    Future<List<String>> faults = store.faults(sql);
    List<Future<AssetTotals>> figures =
        assets.all().stream().map(listed -> AuditStore.figures(sql, listed, ledger)).toList();
    return Future.all(faults, Future.all(figures))
        .map(
            all ->
                new Report(
                    faults.result(),
                    figures.stream().map(Future::result).toList(),
                    chain,
                    custody));
  }
}
