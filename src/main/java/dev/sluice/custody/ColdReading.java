package dev.sluice.custody;

import dev.sluice.assets.AssetStore;
import dev.sluice.assets.Assets;
import dev.sluice.books.LedgerTime;
import dev.sluice.database.Database;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.ChainState;
import dev.sluice.stellar.EntryKey;
import dev.sluice.stellar.Rpc;
import io.vertx.core.Future;
import io.vertx.sqlclient.SqlClient;
import io.vertx.sqlclient.Tuple;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Cold storage as the chain showed it, and as the database did just after that. */
record ColdReading(
    Address custody,
    ChainState chain,
    ColdAccounts accounts,
    Assets assets,
    LedgerTime applied,
    Map<Asset, Demand> demands,
    List<SignerWatch.Seen> signers) {

  /** Empty if an account was added or dropped meanwhile, so that the two do not match. */
  static Future<Optional<ColdReading>> take(
      Database database, Rpc rpc, Address custody, ColdAccounts known) {
    List<EntryKey> keys = known.keys(custody);
    return rpc.entries(keys)
        .compose(chain -> database.snapshot(sql -> read(sql, custody, chain)))
        .map(
            reading ->
                Optional.of(reading).filter(read -> read.accounts().keys(custody).equals(keys)));
  }

  private static Future<ColdReading> read(SqlClient sql, Address custody, ChainState chain) {
    Future<ColdAccounts> accounts = ColdStore.read(sql);
    Future<Assets> assets = AssetStore.read(sql);
    Future<List<LedgerTime>> time =
        Database.list(sql, LedgerTime.SELECT, Tuple.tuple(), LedgerTime::of);
    Future<Map<Asset, Demand>> demands = ColdStore.demand(sql);
    Future<List<SignerWatch.Seen>> signers = SignerWatch.watched(sql);
    return Future.all(accounts, assets, time, demands, signers)
        .map(
            all ->
                new ColdReading(
                    custody,
                    chain,
                    accounts.result(),
                    assets.result(),
                    time.result().get(0),
                    demands.result(),
                    signers.result()));
  }

  boolean hasUnconfirmedSigners(Address account) {
    return signers.stream()
        .anyMatch(seen -> seen.account().equals(account.text()) && !seen.isConfirmed(chain));
  }

  Demand demand(Asset asset) {
    return demands.getOrDefault(asset, Demand.NONE);
  }

  BigInteger usersCold(Asset asset) {
    return ColdHolding.sum(accounts.holdings(), asset, holding -> holding.usersMoney(chain));
  }

  HotFunds hot(Asset asset) {
    Demand demand = demand(asset);
    return new HotFunds(
        demand.owed().subtract(usersCold(asset)),
        chain.holding(custody, asset).map(ChainState.Holding::spendable).orElse(Amount.ZERO),
        demand.leaving(),
        demand.queued(),
        demand.ready());
  }

  /**
   * Whether a retired account can be forgotten: it holds no users' money, none is on its way to it,
   * and its refills and debits have all been read.
   */
  boolean isEmptied(ColdHolding holding) {
    return accounts.isRetired(holding)
        && chain.account(custody).isPresent()
        && holding.usersMoney(chain).isZero()
        && chain.ledger() == applied.sequence()
        && chain.ledger() == holding.cursor().completeLedger()
        && demand(holding.asset())
            .lastSweep()
            .map(sweep -> sweep.hasEndedBy(chain.ledger()))
            .orElse(true);
  }
}
