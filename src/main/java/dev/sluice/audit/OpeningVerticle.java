package dev.sluice.audit;

import static java.util.Objects.requireNonNull;

import dev.sluice.assets.AssetStore;
import dev.sluice.assets.Assets;
import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.books.LedgerTime;
import dev.sluice.bus.Rounds;
import dev.sluice.custody.ColdHolding;
import dev.sluice.custody.ColdStore;
import dev.sluice.database.Database;
import dev.sluice.ledger.Ticks;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.ChainState;
import dev.sluice.stellar.EntryKey;
import dev.sluice.stellar.Rpc;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Records opening balances: what custody held of each asset before the internal ledger began. Each
 * asset is measured once.
 */
public final class OpeningVerticle extends VerticleBase {
  private final Ticks ticks;
  private final Database database;
  private final Books books;
  private final Rpc rpc;
  private final Address custody;
  private @Nullable Rounds rounds;

  public OpeningVerticle(Ticks ticks, Database database, Books books, Rpc rpc, Address custody) {
    this.ticks = ticks;
    this.database = database;
    this.books = books;
    this.rpc = rpc;
    this.custody = custody;
  }

  @Override
  public Future<?> start() {
    rounds = ticks.follow("openings", this::measureAll);
    return Future.succeededFuture();
  }

  @Override
  public Future<?> stop() {
    requireNonNull(rounds).stop();
    return Future.succeededFuture();
  }

  private Future<?> measureAll(LedgerTime ledger) {
    return new AssetStore(database)
        .all()
        .map(assets -> assets.all().stream().filter(listed -> listed.opening() == null).toList())
        .compose(
            unmeasured ->
                Future.all(unmeasured.stream().map(listed -> measure(listed, ledger)).toList()));
  }

  /**
   * Measures one asset. The result is exact only if every deposit in the snapshot is recorded and
   * no payout is in flight, so otherwise it waits for a later ledger.
   */
  private Future<?> measure(Assets.Listed listed, LedgerTime ledger) {
    return database.snapshot(ColdStore::holdings).compose(cold -> measure(listed, cold, ledger));
  }

  private Future<Void> measure(Assets.Listed listed, List<ColdHolding> cold, LedgerTime ledger) {
    List<EntryKey> keys = new ArrayList<>(cold.stream().map(ColdHolding::key).toList());
    keys.add(EntryKey.holding(custody, listed.asset()));
    return rpc.entries(keys)
        .map(Optional::of)
        .otherwise(Optional.empty())
        .compose(
            chain ->
                chain.isEmpty() || chain.get().ledger() != ledger.sequence()
                    ? Future.succeededFuture()
                    : database
                        .snapshot(sql -> AuditStore.totals(sql, listed, ledger.sequence()))
                        .compose(
                            totals -> record(totals, held(chain.get(), cold, listed.asset()))));
  }

  /** What has been swept already counts as custody's. */
  private BigInteger held(ChainState chain, List<ColdHolding> holdings, Asset asset) {
    ColdTotals cold = ColdTotals.of(holdings, asset, Optional.of(chain));
    return Report.held(chain, custody, asset).add(cold.held()).subtract(cold.own());
  }

  /** A shortfall is never stored as a negative opening balance: the audit must keep showing it. */
  private Future<Void> record(AssetTotals totals, BigInteger held) {
    if (totals.inFlight().signum() != 0) {
      return Future.succeededFuture();
    }
    Amount opening =
        new Amount(held.subtract(totals.expected()).max(BigInteger.ZERO).longValueExact());
    return books
        .submit(
            Command.of(
                needs -> needs.row(AssetStore.LOCKED),
                work -> {
                  Assets assets = work.get(AssetStore.LOCKED);
                  assets
                      .find(totals.asset())
                      .filter(listed -> listed.opening() == null)
                      .ifPresent(
                          listed ->
                              work.put(
                                  AssetStore.LOCKED, assets.with(listed.withOpening(opening))));
                  return opening;
                }))
        .mapEmpty();
  }
}
