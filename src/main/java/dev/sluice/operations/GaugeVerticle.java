package dev.sluice.operations;

import static java.util.Objects.requireNonNull;

import dev.sluice.bus.Rounds;
import dev.sluice.database.Database;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.ChainState;
import dev.sluice.stellar.EntryKey;
import dev.sluice.stellar.Rpc;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Updates, on a timer, the gauges that need a query or a call to the node, so that a scrape needs
 * neither. A gauge that cannot be read is removed, since a stale value could hide a problem.
 */
public final class GaugeVerticle extends VerticleBase {
  /** After summing the balances, pause this many times as long as the query took. */
  private static final long PAUSE_FACTOR = 100;

  private static final long MAX_PAUSE_NANOS = TimeUnit.MINUTES.toNanos(5);
  private static final int STROOP_DIGITS = 7;

  private final GaugeStore store;
  private final Rpc rpc;
  private final Address custody;
  private final List<Address> feePayers;
  private final Duration every;
  private final MultiGauge unsettled;
  private final MultiGauge oldest;
  private final MultiGauge unmatched;
  private final MultiGauge owed;
  private final MultiGauge inFlight;
  private final MultiGauge held;
  private final MultiGauge cold;
  private final MultiGauge feeXlm;
  private final Rounds queueRounds = new Rounds("Counting payouts and deposits", this::readQueues);
  private final Rounds conditionRounds;
  private final Rounds custodyRounds =
      new Rounds("Comparing custody with the books", this::readCustody);
  private long pausedUntilNanos = System.nanoTime();

  /** {@code feePayers} is empty on a replica that signs nothing. */
  public GaugeVerticle(
      Database database,
      Rpc rpc,
      Address custody,
      List<Address> feePayers,
      Duration every,
      MeterRegistry meters) {
    this.store = new GaugeStore(database);
    this.rpc = rpc;
    this.custody = custody;
    this.feePayers = List.copyOf(feePayers);
    this.every = every;
    this.conditionRounds =
        new Rounds(
            "Counting what waits for a person", new ConditionGauges(database, meters)::update);
    BiFunction<String, String, MultiGauge> gauge =
        (name, description) -> MultiGauge.builder(name).description(description).register(meters);
    unsettled = gauge.apply("sluice.payouts.unsettled", "Payouts that have not ended");
    oldest =
        gauge.apply(
            "sluice.payouts.oldest.seconds", "Age of the oldest queued or submitted payout");
    unmatched = gauge.apply("sluice.deposits.unmatched", "Deposits that wait for an admin");
    owed = gauge.apply("sluice.custody.owed", "What the books owe, in whole units");
    inFlight = gauge.apply("sluice.custody.in.flight", "What is owed but may have left custody");
    held = gauge.apply("sluice.custody.balance", "What custody holds on the chain");
    cold = gauge.apply("sluice.custody.cold", "What the cold accounts hold on the chain");
    feeXlm = gauge.apply("sluice.fees.spendable.xlm", "XLM that an account has left for fees");
  }

  @Override
  public Future<?> start() {
    vertx.setPeriodic(
        1,
        every.toMillis(),
        timer -> {
          queueRounds.wake();
          conditionRounds.wake();
          if (!custodyRounds.isRunning() && System.nanoTime() - pausedUntilNanos >= 0) {
            custodyRounds.wake();
          }
        });
    return Future.succeededFuture();
  }

  @Override
  public Future<?> stop() {
    queueRounds.stop();
    conditionRounds.stop();
    custodyRounds.stop();
    return Future.succeededFuture();
  }

  private Future<?> readQueues() {
    return store
        .queues()
        .onSuccess(
            queues -> {
              show(
                  unsettled,
                  queues.payouts().keySet(),
                  status -> Tags.of("status", status),
                  queues.payouts()::get);
              show(
                  oldest,
                  List.of(queues),
                  all -> Tags.empty(),
                  GaugeStore.Queues::oldestPayoutSeconds);
              show(
                  unmatched,
                  List.of(queues),
                  all -> Tags.empty(),
                  GaugeStore.Queues::unmatchedDeposits);
            })
        .onFailure(failure -> hide(unsettled, oldest, unmatched));
  }

  /**
   * Reads the internal ledger first, so that every deposit in it is also in the on-chain balance.
   */
  private Future<?> readCustody() {
    long startNanos = System.nanoTime();
    return store
        .debts()
        .andThen(ended -> pauseAfter(System.nanoTime() - startNanos))
        .onFailure(failure -> hide(owed, inFlight))
        .compose(
            debts ->
                rpc.entries(keys(debts))
                    .andThen(ended -> showDebts(debts))
                    .onSuccess(chain -> showChain(debts, chain)))
        .onFailure(failure -> hide(held, cold, feeXlm));
  }

  private void pauseAfter(long tookNanos) {
    pausedUntilNanos = System.nanoTime() + Math.min(MAX_PAUSE_NANOS, tookNanos * PAUSE_FACTOR);
  }

  private List<EntryKey> keys(List<GaugeStore.Debt> debts) {
    List<EntryKey> keys = new ArrayList<>();
    debts.forEach(debt -> keys.add(EntryKey.holding(custody, debt.asset())));
    debts.forEach(
        debt ->
            debt.coldAccounts()
                .forEach(account -> keys.add(EntryKey.holding(account, debt.asset()))));
    feePayers.forEach(payer -> keys.add(EntryKey.account(payer)));
    return keys;
  }

  private void showDebts(List<GaugeStore.Debt> debts) {
    show(owed, debts, GaugeVerticle::assetTag, debt -> units(debt.owed()));
    show(inFlight, debts, GaugeVerticle::assetTag, debt -> units(debt.inFlight()));
  }

  private void showChain(List<GaugeStore.Debt> debts, ChainState chain) {
    show(
        held,
        debts,
        GaugeVerticle::assetTag,
        debt -> units(chain.holding(custody, debt.asset()).map(ChainState.Holding::balance)));
    show(cold, debts, GaugeVerticle::assetTag, debt -> units(coldStroops(debt, chain)));
    BigInteger usersXlm =
        debts.stream()
            .filter(debt -> debt.asset().isNative())
            .map(debt -> debt.owed().subtract(usersColdStroops(debt, chain)))
            .findAny()
            .orElse(BigInteger.ZERO);
    show(
        feeXlm,
        feePayers,
        payer -> Tags.of("account", payer.text()),
        payer ->
            units(chain.holding(payer, Asset.NATIVE).map(ChainState.Holding::spendable))
                .subtract(units(payer.equals(custody) ? usersXlm : BigInteger.ZERO)));
  }

  private static BigInteger coldStroops(GaugeStore.Debt debt, ChainState chain) {
    return debt.coldAccounts().stream()
        .map(account -> BigInteger.valueOf(chain.balance(account, debt.asset()).stroops()))
        .reduce(BigInteger.ZERO, BigInteger::add);
  }

  private static BigInteger usersColdStroops(GaugeStore.Debt debt, ChainState chain) {
    return coldStroops(debt, chain).subtract(debt.coldOwn()).max(BigInteger.ZERO);
  }

  private static Tags assetTag(GaugeStore.Debt debt) {
    return Tags.of("asset", debt.asset().toString());
  }

  private static BigDecimal units(Optional<Amount> amount) {
    return units(BigInteger.valueOf(amount.orElse(Amount.ZERO).stroops()));
  }

  private static BigDecimal units(BigInteger stroops) {
    return new BigDecimal(stroops, STROOP_DIGITS);
  }

  private static <T> void show(
      MultiGauge gauge,
      Collection<T> items,
      Function<T, Tags> tags,
      Function<T, @Nullable Number> value) {
    List<MultiGauge.Row<?>> rows = new ArrayList<>();
    items.forEach(
        item -> rows.add(MultiGauge.Row.of(tags.apply(item), requireNonNull(value.apply(item)))));
    gauge.register(rows, true);
  }

  private static void hide(MultiGauge... gauges) {
    Arrays.stream(gauges).forEach(gauge -> gauge.register(List.of(), true));
  }
}
