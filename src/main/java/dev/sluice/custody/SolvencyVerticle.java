package dev.sluice.custody;

import static java.util.Objects.requireNonNull;

import dev.sluice.Internal;
import dev.sluice.assets.AssetStore;
import dev.sluice.assets.Assets;
import dev.sluice.assets.CustodyStatus;
import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.bus.Bus;
import dev.sluice.bus.Rounds;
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
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * After each ledger, compares what custody and its cold accounts hold with what is owed, and
 * updates each asset's {@link CustodyStatus}. The operator's own money is not owed, so neither the
 * opening balance nor network fees play a part. It runs on every replica, and commits only when a
 * status changes.
 */
@Internal
public final class SolvencyVerticle extends VerticleBase {
  private final Ticks ticks;
  private final Bus bus;
  private final AssetStore assets;
  private final SolvencyStore store;
  private final Books books;
  private final Rpc rpc;
  private final Address custody;
  private final SignerWatch signers;
  private @Nullable Rounds rounds;
  private Set<SolvencyStore.ColdBalance> knownCold = Set.of();

  public SolvencyVerticle(
      Ticks ticks, Bus bus, Database database, Books books, Rpc rpc, Address custody) {
    this.ticks = ticks;
    this.bus = bus;
    this.assets = new AssetStore(database);
    this.store = new SolvencyStore(database);
    this.books = books;
    this.rpc = rpc;
    this.custody = custody;
    this.signers = new SignerWatch(books);
  }

  @Override
  public Future<?> start() {
    rounds = ticks.follow("solvency", ledger -> store.mergeChanges().compose(merged -> measure()));
    return Future.succeededFuture();
  }

  @Override
  public Future<?> stop() {
    requireNonNull(rounds).stop();
    return Future.succeededFuture();
  }

  /** Reads the chain first, so that the database has every payout that the chain shows. */
  private Future<?> measure() {
    Future<List<Asset>> watched = assets.all().map(Assets::watched);
    Future<SolvencyStore.OtherAccounts> others =
        store.otherAccounts().onSuccess(this::announceCold);
    return Future.all(watched, others)
        .compose(both -> rpc.entries(keys(watched.result(), others.result())))
        .compose(
            chain ->
                Future.join(
                    signers.compare(custody, chain),
                    store
                        .read(chain, others.result().channels())
                        .compose(
                            // The snapshot does not fit if a cold account was added or dropped
                            // meanwhile.
                            reading ->
                                others.result().cold().equals(reading.cold())
                                    ? record(watched.result(), chain, reading)
                                    : Future.succeededFuture())));
  }

  /** Makes up for a lost signal, so that {@link ColdVerticle} need not poll while it is idle. */
  private void announceCold(SolvencyStore.OtherAccounts others) {
    if (!others.cold().equals(knownCold)) {
      knownCold = others.cold();
      ColdStore.CHANGED.raiseLocally(bus);
    }
  }

  private List<EntryKey> keys(List<Asset> watched, SolvencyStore.OtherAccounts others) {
    List<EntryKey> keys = new ArrayList<>(List.of(EntryKey.account(custody)));
    watched.forEach(asset -> keys.add(EntryKey.holding(custody, asset)));
    others.channels().forEach(channel -> keys.add(EntryKey.account(channel)));
    others.cold().forEach(cold -> keys.add(EntryKey.holding(cold.account(), cold.asset())));
    return keys;
  }

  private Amount held(Asset asset, ChainState chain, SolvencyStore.Reading reading) {
    return reading.cold().stream()
        .filter(cold -> cold.asset().equals(asset))
        .map(cold -> chain.balance(cold.account(), asset))
        .reduce(chain.balance(custody, asset), (sum, more) -> sum.plus(more.min(sum.headroom())));
  }

  private Future<Void> record(
      List<Asset> watched, ChainState chain, SolvencyStore.Reading reading) {
    // More likely a broken node than a merged account, and a merge shows as a debit anyway.
    if (chain.account(custody).isEmpty()) {
      return Future.succeededFuture();
    }
    List<Future<?>> changes = new ArrayList<>();
    for (Asset asset : watched) {
      Optional<ChainState.Holding> holding = chain.holding(custody, asset);
      CustodyStatus before = reading.assets().custodyStatus(asset);
      CustodyStatus after =
          requireNonNull(reading.liabilities().get(asset))
              .judge(
                  before,
                  holding.filter(line -> !line.authorized()).isPresent(),
                  held(asset, chain, reading),
                  chain.ledger(),
                  reading.appliedLedger());
      if (!after.equals(before)) {
        changes.add(books.submit(replace(asset, before, after)));
      }
    }
    return Future.join(changes).mapEmpty();
  }

  /** Does nothing if another replica or an admin has changed the status since it was read. */
  private static Command<Boolean> replace(Asset asset, CustodyStatus before, CustodyStatus after) {
    return Command.of(
        needs -> needs.row(AssetStore.LOCKED),
        work -> {
          boolean current = work.get(AssetStore.LOCKED).custodyStatus(asset).equals(before);
          if (current) {
            StatusChanges.record(work, asset, after);
          }
          return current;
        });
  }
}
