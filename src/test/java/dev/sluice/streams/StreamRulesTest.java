package dev.sluice.streams;

import static dev.sluice.streams.SampleStreams.START;
import static dev.sluice.streams.SampleStreams.open;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.http.Fields;
import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Worked examples of the money rules in docs/streams.md. Amounts are in stroops. */
class StreamRulesTest {
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
      # rate, deposit, ledgers elapsed, claimable, refundable, status
      10,  100,  0,   0, 100, ACTIVE
      10,  100,  1,  10,  90, ACTIVE
      10,  100,  9,  90,  10, ACTIVE
      10,  100, 10, 100,   0, DRY
      10,  100, 11, 100,   0, DRY
      30,  100,  3,  90,  10, ACTIVE
      30,  100,  4, 100,   0, DRY
      500, 100,  1, 100,   0, DRY
      10,  100, -1,   0, 100, ACTIVE
      """)
  void accruesTheRateEachLedgerUpToTheDeposit(
      long rate,
      long deposit,
      long elapsed,
      long claimable,
      long refundable,
      Stream.Status status) {
    Stream stream = open(rate, deposit);

    assertThat(stream.claimableAt(START + elapsed).stroops()).isEqualTo(claimable);
    assertThat(stream.refundableAt(START + elapsed).stroops()).isEqualTo(refundable);
    assertThat(stream.statusAt(START + elapsed)).isEqualTo(status);
  }

  @Test
  void claimTakesWhatHasAccruedOnlyOnce() {
    Stream claimed = open(10, 100).claimedAt(START + 3).claimedAt(START + 3);

    assertThat(claimed.funds().claimed().stroops()).isEqualTo(30);
    assertThat(claimed.claimableAt(START + 3).stroops()).isZero();
    assertThat(claimed.claimableAt(START + 5).stroops()).isEqualTo(20);
  }

  @Test
  void pausedLedgersEarnNothing() {
    Stream paused = open(10, 100).paused(START + 2);

    assertThat(paused.claimableAt(START + 50).stroops()).isEqualTo(20);
    assertThat(paused.resumed(START + 50).claimableAt(START + 53).stroops()).isEqualTo(50);
  }

  @ParameterizedTest
  @CsvSource({"1, 42", "10, 60", "25, 90"})
  void newRateKeepsWhatHasAccrued(long newRate, long claimableTwoLedgersLater) {
    Stream changed = open(10, 100).atRate(new Amount(newRate), START + 4);

    assertThat(changed.claimableAt(START + 4).stroops()).isEqualTo(40);
    assertThat(changed.claimableAt(START + 6).stroops()).isEqualTo(claimableTwoLedgersLater);
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
      # on_dry, top-up after five dry ledgers, claimable, arrears, status, claimable a ledger later
      ACCRUE, 20, 120, 30, DRY,    120
      ACCRUE, 50, 150,  0, DRY,    150
      ACCRUE, 80, 150,  0, ACTIVE, 160
      STOP,   20, 100,  0, ACTIVE, 110
      """)
  void topUpPaysForDryLedgersOnlyIfTheyAccrue(
      Terms.OnDry onDry,
      long topUp,
      long claimable,
      long arrears,
      Stream.Status status,
      long later) {
    long now = START + 15;
    Stream stream = open(10, 100, onDry, null).toppedUp(new Amount(topUp), now);

    assertThat(stream.claimableAt(now).stroops()).isEqualTo(claimable);
    assertThat(stream.arrearsAt(now).stroops()).isEqualTo(arrears);
    assertThat(stream.statusAt(now)).isEqualTo(status);
    assertThat(stream.claimableAt(now + 1).stroops()).isEqualTo(later);
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 100, 0", "3, 30, 70, 0", "10, 100, 0, 0", "25, 100, 0, 150"})
  void closePaysWhatAccruedRefundsTheRestAndForgivesArrears(
      long elapsed, long paid, long refunded, long forgiven) {
    Stream closed = open(10, 100).closed(START + elapsed);

    assertThat(closed.funds())
        .isEqualTo(
            new Funds(
                new Amount(100), new Amount(paid), new Amount(refunded), new Amount(forgiven)));
    assertThat(closed.arrearsAt(START + 99).stroops()).isZero();
    assertThat(closed.claimableAt(START + 99).stroops()).isZero();
  }

  @Test
  void closeIsFinal() {
    Stream closed = open(10, 100).closed(START);

    assertRejected("invalid_status", () -> closed.toppedUp(new Amount(1), START));
    assertRejected("invalid_status", () -> closed.paused(START));
    assertRejected("invalid_status", () -> closed.resumed(START));
    assertRejected("invalid_status", () -> closed.atRate(new Amount(1), START));
    assertRejected("invalid_status", () -> closed.withAutoClaim(null));
    assertRejected("invalid_status", () -> closed.closed(START));
  }

  @Test
  void pauseAndResumeMustAlternate() {
    assertRejected("invalid_status", () -> open(10, 100).resumed(START));
    assertRejected("invalid_status", () -> open(10, 100).paused(START).paused(START));
  }

  @Test
  void depositsMayReachTheLargestAmountButNotPassIt() {
    Stream full = open(1, Long.MAX_VALUE - 5).toppedUp(new Amount(5), START);

    assertThat(full.funds().deposited()).isEqualTo(Amount.MAX);
    assertRejected("amount_too_large", () -> full.toppedUp(new Amount(1), START));
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
      # amount, per, milliseconds a ledger, stroops a ledger
      1,         second, 5000, 50000000
      1,         second, 5500, 55000000
      12,        minute, 5000, 10000000
      20,        hour,   5000, 277777
      17280,     day,    5000, 10000000
      120960,    week,   5000, 10000000
      518400,    month,  5000, 10000000
      6307200,   year,   5000, 10000000
      0.0000023, minute, 5000, 1
      """)
  void ratePerPeriodIsRoundedDownToAStroop(String amount, String per, long millis, long stroops) {
    assertThat(rate(amount, per, millis).stroops()).isEqualTo(stroops);
  }

  @ParameterizedTest
  @CsvSource({"0.0000011, minute", "200000000000, second"})
  void rateMustComeToAValidAmountForEachLedger(String amount, String per) {
    assertThatThrownBy(() -> rate(amount, per, 5000))
        .isInstanceOfSatisfying(
            Refusal.class, error -> assertThat(error.detail()).contains("rate", "for each ledger"));
  }

  private static Amount rate(String amount, String per, long ledgerMillis) {
    JsonObject body = JsonObject.of("rate", JsonObject.of("amount", amount, "per", per));
    return new Rate(Duration.ofMillis(ledgerMillis)).read(new Fields(body, ""));
  }

  private static void assertRejected(String code, ThrowingCallable action) {
    assertThatThrownBy(action)
        .isInstanceOfSatisfying(Refusal.class, error -> assertThat(error.code()).isEqualTo(code));
  }
}
