package dev.sluice.streams;

import static dev.sluice.streams.SampleStreams.START;
import static dev.sluice.streams.SampleStreams.open;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.money.Amount;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.LongRange;

/** Rules of docs/streams.md that hold for any sequence of actions. */
class StreamPropertiesTest {
  enum Kind {
    CLAIM,
    TOP_UP,
    PAUSE_OR_RESUME,
    CHANGE_RATE,
    CLOSE
  }

  /** An action taken {@code delay} ledgers after the one before. Some kinds use no amount. */
  record Action(int delay, Kind kind, long stroops) {}

  /** The manual's rules, applied one ledger at a time with no checkpoints. */
  private static final class Model {
    final Terms.OnDry onDry;
    long rate;
    long refundable;
    long claimable;
    long claimed;
    long refunded;
    long arrears;
    boolean paused;

    Model(Terms.OnDry onDry, long rate, long deposit) {
      this.onDry = onDry;
      this.rate = rate;
      this.refundable = deposit;
    }

    void apply(Action action) {
      for (int ledger = 0; ledger < action.delay() && !paused; ledger++) {
        pay(rate);
      }
      switch (action.kind()) {
        case CLAIM -> claim();
        case TOP_UP -> {
          refundable += action.stroops();
          pay(0);
        }
        case PAUSE_OR_RESUME -> paused = !paused;
        case CHANGE_RATE -> rate = action.stroops();
        case CLOSE -> {
          claim();
          refunded = refundable;
          refundable = 0;
          arrears = 0;
        }
      }
    }

    private void pay(long earned) {
      long owed = arrears + earned;
      long paid = Math.min(owed, refundable);
      refundable -= paid;
      claimable += paid;
      arrears = onDry == Terms.OnDry.ACCRUE ? owed - paid : 0;
    }

    private void claim() {
      claimed += claimable;
      claimable = 0;
    }
  }

  @Property(seed = "1201")
  void balancesMatchALedgerByLedgerSimulation(
      @ForAll Terms.OnDry onDry,
      @ForAll @LongRange(min = 1, max = 50) long rate,
      @ForAll @LongRange(min = 1, max = 2000) long deposit,
      @ForAll("smallActions") List<Action> actions) {
    Model model = new Model(onDry, rate, deposit);
    Stream stream = open(rate, deposit, onDry, null);
    long now = START;
    for (Action action : actions) {
      now += action.delay();
      stream = apply(stream, action, now);
      model.apply(action);

      assertThat(stream.claimableAt(now).stroops()).as("claimable").isEqualTo(model.claimable);
      assertThat(stream.refundableAt(now).stroops()).as("refundable").isEqualTo(model.refundable);
      assertThat(stream.arrearsAt(now).stroops()).as("arrears").isEqualTo(model.arrears);
      assertThat(stream.funds().claimed().stroops()).as("claimed").isEqualTo(model.claimed);
      assertThat(stream.funds().refunded().stroops()).as("refunded").isEqualTo(model.refunded);
    }
  }

  @Property(seed = "1202")
  void everyDepositedStroopIsAccountedForAndNoneIsTakenBack(
      @ForAll Terms.OnDry onDry,
      @ForAll("largeAmounts") long rate,
      @ForAll("largeAmounts") long deposit,
      @ForAll("largeActions") List<Action> actions) {
    Stream stream = open(rate, deposit, onDry, null);
    long deposited = deposit;
    long now = START;
    for (Action action : actions) {
      Amount streamedEarlier = stream.streamedAt(now);
      now += action.delay();
      stream = apply(stream, action, now);
      deposited += action.kind() == Kind.TOP_UP ? action.stroops() : 0;

      Amount recipients = stream.funds().claimed().plus(stream.claimableAt(now));
      Amount payers = stream.funds().refunded().plus(stream.refundableAt(now));
      assertThat(recipients.plus(payers).stroops()).isEqualTo(deposited);
      assertThat(recipients)
          .isEqualTo(stream.streamedAt(now))
          .isGreaterThanOrEqualTo(streamedEarlier);
    }
  }

  @Property(seed = "1203")
  void streamRunsDryExactlyAtTheForecastLedger(
      @ForAll Terms.OnDry onDry,
      @ForAll @LongRange(min = 1, max = 50) long rate,
      @ForAll("smallActions") List<Action> actions) {
    Stream stream = open(rate, 2000, onDry, null);
    long now = START;
    for (Action action : actions) {
      now += action.delay();
      stream = apply(stream, action, now);

      long dryAt = stream.outlook().dryAtLedger();
      if (stream.statusAt(now) == Stream.Status.ACTIVE) {
        assertThat(stream.statusAt(dryAt - 1)).isEqualTo(Stream.Status.ACTIVE);
        assertThat(stream.statusAt(dryAt)).isEqualTo(Stream.Status.DRY);
        assertThat(stream.outlook().lowAtLedger()).isLessThan(dryAt);
      } else if (stream.statusAt(now) == Stream.Status.DRY) {
        assertThat(dryAt).isLessThanOrEqualTo(now);
      }
    }
  }

  @Property(seed = "1204")
  void accrualIsExactWhereRateTimesLedgersOverflows(
      @ForAll @LongRange(min = 1) long rate,
      @ForAll @LongRange(min = 1) long deposit,
      @ForAll @LongRange(max = 1L << 32) long elapsed) {
    BigInteger earned = BigInteger.valueOf(rate).multiply(BigInteger.valueOf(elapsed));

    assertThat(open(rate, deposit).claimableAt(START + elapsed).stroops())
        .isEqualTo(earned.min(BigInteger.valueOf(deposit)).longValueExact());
  }

  @Provide
  Arbitrary<List<Action>> smallActions() {
    return actions(20, Arbitraries.longs().between(1, 500));
  }

  @Provide
  Arbitrary<List<Action>> largeActions() {
    return actions(1_000_000, largeAmounts());
  }

  /** As large as they can be while a deposit and 30 top-ups still fit in one amount. */
  @Provide
  Arbitrary<Long> largeAmounts() {
    return Arbitraries.longs().between(1, Long.MAX_VALUE / 31);
  }

  /** Up to 30 actions on an open stream, and then its close. */
  private static Arbitrary<List<Action>> actions(int maxDelay, Arbitrary<Long> amounts) {
    Arbitrary<Integer> delays = Arbitraries.integers().between(0, maxDelay);
    Arbitrary<Kind> kinds = Arbitraries.of(Kind.class).filter(kind -> kind != Kind.CLOSE);
    Arbitrary<List<Action>> whileOpen =
        Combinators.combine(delays, kinds, amounts).as(Action::new).list().ofMaxSize(30);
    return Combinators.combine(whileOpen, delays)
        .as(
            (first, delay) -> {
              List<Action> all = new ArrayList<>(first);
              all.add(new Action(delay, Kind.CLOSE, 0));
              return all;
            });
  }

  private static Stream apply(Stream stream, Action action, long now) {
    return switch (action.kind()) {
      case CLAIM -> stream.claimedAt(now);
      case TOP_UP -> stream.toppedUp(new Amount(action.stroops()), now);
      case PAUSE_OR_RESUME ->
          stream.phase() == Stream.Phase.PAUSED ? stream.resumed(now) : stream.paused(now);
      case CHANGE_RATE -> stream.atRate(new Amount(action.stroops()), now);
      case CLOSE -> stream.closed(now);
    };
  }
}
