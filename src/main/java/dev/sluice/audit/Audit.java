package dev.sluice.audit;

import dev.sluice.assets.AssetStore;
import dev.sluice.assets.Assets;
import dev.sluice.custody.ColdHolding;
import dev.sluice.custody.ColdStore;
import dev.sluice.database.Database;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.ChainState;
import dev.sluice.stellar.EntryKey;
import dev.sluice.stellar.Rpc;
import io.vertx.core.Future;
import io.vertx.sqlclient.SqlClient;
import java.util.ArrayList;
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
    Future<Assets> assets = new AssetStore(database).all();
    Future<List<ColdHolding>> cold = database.snapshot(ColdStore::holdings);
    return Future.all(assets, cold)
        .compose(both -> chain(assets.result(), cold.result()))
        .compose(
            chain -> database.snapshot(sql -> check(sql, assets.result(), cold.result(), chain)));
  }

  private Future<Optional<ChainState>> chain(Assets assets, List<ColdHolding> cold) {
    if (rpc.isEmpty()) {
      return Future.succeededFuture(Optional.empty());
    }
    List<EntryKey> keys = new ArrayList<>(cold.stream().map(ColdHolding::key).toList());
    assets.watched().forEach(asset -> keys.add(EntryKey.holding(custody, asset)));
    return rpc.get().entries(keys).map(Optional::of).otherwise(Optional.empty());
  }

  private Future<Report> check(
      SqlClient sql, Assets assets, List<ColdHolding> cold, Optional<ChainState> chain) {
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
                        warnings ->
                            new Report(problems.result(), warnings, sums, cold, chain, custody)));
  }
}
