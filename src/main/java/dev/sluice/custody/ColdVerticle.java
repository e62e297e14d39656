package dev.sluice.custody;

import static java.util.Objects.requireNonNull;

import dev.sluice.Internal;
import dev.sluice.books.Books;
import dev.sluice.books.LedgerTime;
import dev.sluice.bus.Bus;
import dev.sluice.bus.Rounds;
import dev.sluice.database.Database;
import dev.sluice.ledger.Ticks;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.ChainState;
import dev.sluice.stellar.Rpc;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * After each ledger, reads the cold accounts' debits, checks the accounts again and sweeps. While
 * no asset has a cold account, it looks for one only when told to.
 */
@Internal
public final class ColdVerticle extends VerticleBase {

  private final Ticks ticks;
  private final Bus bus;
  private final Database database;
  private final Books books;
  private final Rpc rpc;
  private final ColdCheck check;
  private final SweepPayouts sweeps;
  private final ColdDebits debits;
  private final SignerWatch signers;
  private @Nullable Rounds rounds;
  private boolean idle;
  private boolean changed;

  public ColdVerticle(
      Ticks ticks,
      Bus bus,
      Database database,
      Books books,
      Rpc rpc,
      ColdCheck check,
      SweepPayouts sweeps) {
    this.ticks = ticks;
    this.bus = bus;
    this.database = database;
    this.books = books;
    this.rpc = rpc;
    this.check = check;
    this.sweeps = sweeps;
    this.debits = new ColdDebits(books, rpc, check.custody());
    this.signers = new SignerWatch(books);
  }

  @Override
  public Future<?> start() {
    Rounds started = ticks.follow("cold storage", this::round);
    rounds = started;
    ColdStore.CHANGED.subscribe(
        bus,
        () -> {
          changed = true;
          started.wake();
        });
    return Future.succeededFuture();
  }

  @Override
  public Future<?> stop() {
    requireNonNull(rounds).stop();
    return Future.succeededFuture();
  }

  private Future<?> round(LedgerTime ledger) {
    if (!changed && idle) {
      return Future.succeededFuture();
    }
    changed = false;
    idle = false;
    return database
        .snapshot(ColdStore::read)
        .compose(known -> known.holdings().isEmpty() ? rest() : watch(known, ledger));
  }

  private Future<Void> rest() {
    idle = true;
    return Future.succeededFuture();
  }

  /** Debits come first, so that nothing is swept to an account that has just been robbed. */
  private Future<Void> watch(ColdAccounts known, LedgerTime ledger) {
    return debits
        .read(known.holdings(), ledger.sequence())
        .compose(read -> ColdReading.take(database, rpc, check.custody(), known))
        .compose(reading -> reading.map(this::act).orElseGet(Future::succeededFuture));
  }

  private Future<Void> act(ColdReading reading) {
    List<Future<?>> steps = new ArrayList<>();
    for (ColdHolding holding : reading.accounts().holdings()) {
      steps.add(signers.compare(holding.account(), reading.chain()));
    }
    // Only a replica that signs knows every key, and a lagging node could miss a new account.
    if (check.signs()) {
      reading.accounts().settings().stream()
          .filter(
              storage ->
                  reading.accounts().holdingsOf(storage.asset()).stream()
                      .allMatch(holding -> holding.sinceLedger() <= reading.chain().ledger()))
          .forEach(storage -> steps.add(balance(reading, storage)));
    }
    return Future.join(steps).mapEmpty();
  }

  private Future<?> balance(ColdReading reading, ColdStorage before) {
    Asset asset = before.asset();
    Demand demand = reading.demand(asset);
    Address cold = before.account();
    ColdStorage after =
        before.found(
            cold == null ? null : problem(reading, cold, asset).orElse(null),
            demand.starved() && reading.usersCold(asset).signum() > 0);
    if (demand.lastSweep().filter(sweep -> sweep.isOutdated(after)).isPresent()) {
      return books.submit(sweeps.cancel(requireNonNull(before.lastSweep())));
    }
    List<ColdHolding> emptied =
        reading.accounts().holdingsOf(asset).stream().filter(reading::isEmptied).toList();
    Amount amount = sweepAmount(reading, after);
    return after.equals(before) && emptied.isEmpty() && amount.isZero()
        ? Future.succeededFuture()
        : books.submit(new BalanceCold(sweeps, before, after, emptied, amount));
  }

  private Optional<String> problem(ColdReading reading, Address cold, Asset asset) {
    return check
        .problem(cold, asset, reading.chain())
        .or(
            () ->
                reading.hasUnconfirmedSigners(cold)
                    ? Optional.of("has changed its signers, and no admin has confirmed them")
                    : Optional.empty());
  }

  private static Amount sweepAmount(ColdReading reading, ColdStorage storage) {
    Address cold = storage.account();
    ChainState chain = reading.chain();
    boolean due =
        reading
            .demand(storage.asset())
            .lastSweep()
            .map(sweep -> sweep.allowsAnotherAt(chain.ledger()))
            .orElse(true);
    if (cold == null || storage.problem() != null || !due) {
      return Amount.ZERO;
    }
    return storage
        .sweep(reading.hot(storage.asset()))
        .min(chain.holding(cold, storage.asset()).orElseThrow().room());
  }
}
