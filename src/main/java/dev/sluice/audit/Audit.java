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

/** Checks the internal ledger against its postings and against the chain. It changes nothing. */
public final class Audit {
  private final Database database;
  private final Optional<Rpc> rpc;
  private final Address custody;
  private final AuditStore store;

  /**
   * Takes a query from each feature that holds money outside accounts.
   *
   * @param escrows queries for the holder, asset and stroops that each escrow should hold,
   *     according to the feature's own rows
   */
  public Audit(Database database, Optional<Rpc> rpc, Address custody, List<String> escrows) {
    this.database = database;
    this.rpc = rpc;
    this.custody = custody;
    this.store = new AuditStore(escrows);
  }

  /** Reads the chain first, so that the database snapshot has every payout that the chain shows. */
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
    Future<List<String>> problems = store.problems(sql);
    List<Future<AssetTotals>> totals =
        assets.all().stream().map(listed -> AuditStore.totals(sql, listed, ledger)).toList();
    return Future.all(problems, Future.all(totals))
        .map(all -> totals.stream().map(Future::result).toList())
        .compose(
            sums ->
                CustodyWarnings.find(sql, sums, chain, custody)
                    .map(
                        warnings -> new Report(problems.result(), warnings, sums, chain, custody)));
  }
}
