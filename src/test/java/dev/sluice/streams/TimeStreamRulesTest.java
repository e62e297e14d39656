package dev.sluice.streams;

import static dev.sluice.streams.QuotedRate.Period.SECOND;
import static dev.sluice.streams.SampleStreams.byTime;
import static dev.sluice.streams.Terms.OnDry.ACCRUE;
import static dev.sluice.streams.Terms.OnDry.STOP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.money.Amount;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What each action does to a stream of 10 a second that starts at 1100, has a cliff at 1120 and
 * ends at 1200.
 */
class TimeStreamRulesTest {
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
      # deposit, on_dry, second, claimable, arrears, status, refunded by a close
      1000, ACCRUE, 1050,    0,   0, ACTIVE, 1000
      1000, ACCRUE, 1119,    0,   0, ACTIVE, 1000
      1000, ACCRUE, 1120,  200,   0, ACTIVE,  800
      1000, ACCRUE, 9000, 1000,   0, ACTIVE,    0
      1500, ACCRUE, 9000, 1000,   0, ACTIVE,  500
      100,  ACCRUE, 1115,    0,   0, DRY,     100
      100,  ACCRUE, 1120,  100, 100, DRY,       0
      100,  ACCRUE, 9000,  100, 900, DRY,       0
      100,  STOP,   9000,  100,   0, DRY,       0
      """)
  void accruesFromStartToEndAndPaysFromTheCliff(
      long deposit,
      Terms.OnDry onDry,
      long second,
      long claimable,
      long arrears,
      Stream.Status status,
      long refunded) {
    Stream stream = open(deposit, onDry);

    assertThat(stream.claimableAt(second).stroops()).isEqualTo(claimable);
    assertThat(stream.arrearsAt(second).stroops()).isEqualTo(arrears);
    assertThat(stream.statusAt(second)).isEqualTo(status);
    Stream closed = stream.closed(second);
    assertThat(closed.funds())
        .isEqualTo(
            new Funds(
                new Amount(deposit),
                new Amount(claimable),
                new Amount(refunded),
                new Amount(arrears)));
    assertThat(closed.claimableAt(99_000)).isEqualTo(Amount.ZERO);
  }

  @Test
  void actionsBeforeTheStartDoNotStartItEarly() {
    Stream stream =
        open(100, STOP)
            .paused(1010)
            .resumed(1020)
            .toppedUp(new Amount(5000), 1030)
            .atRateOf(perSecond(20), 1040);

    assertThat(stream.streamedAt(1120).stroops()).isEqualTo(400);
  }

  @Test
  void aPauseMovesNoDate() {
    Stream paused = open(1000, ACCRUE).paused(1110);

    assertThat(paused.claimableAt(1119).stroops()).isZero();
    assertThat(paused.claimableAt(1120).stroops()).isEqualTo(100);
    assertThat(paused.dueSecond()).contains(1200L);
    assertThat(paused.resumed(1150).streamedAt(9000).stroops()).isEqualTo(600);
  }

  @Test
  void afterTheEndOnlyArrearsCanBePaid() {
    Stream owing = open(100, ACCRUE);
    Stream paid = owing.toppedUp(new Amount(900), 5000);

    assertThat(paid.claimableAt(5000).stroops()).isEqualTo(1000);
    assertThat(paid.statusAt(5000)).isEqualTo(Stream.Status.ACTIVE);
    assertThatThrownBy(() -> paid.toppedUp(new Amount(1), 5000)).hasMessageContaining("has ended");
    assertThatThrownBy(() -> owing.paused(1200)).hasMessageContaining("has ended");
    assertThatThrownBy(() -> owing.paused(1150).resumed(1200)).hasMessageContaining("has ended");
    assertThatThrownBy(() -> owing.atRateOf(perSecond(1), 1200)).hasMessageContaining("has ended");
  }

  @Test
  void aStreamThatStopsLosesItsDrySeconds() {
    assertThat(open(300, STOP).toppedUp(new Amount(700), 1150).streamedAt(9000).stroops())
        .isEqualTo(800);
  }

  @Test
  void automaticClaimsEndWithTheStreamAndResendsSlowDown() {
    Stream done =
        open(1500, ACCRUE).withAutoClaim(new AutoClaim(5, true, false, 50)).claimedAt(1200);
    assertThat(done.dueLedger()).isEmpty();

    Stream failing = done.deliveryFailed("no_trust", new Amount(1), 46);
    assertThat(failing.dueLedger()).contains(50L);
    for (int failure = 2; failure <= 10; failure++) {
      failing = failing.deliveryFailed("no_trust", new Amount(1), 46);
    }
    assertThat(failing.dueLedger()).contains(46L + 720);
  }

  private static Stream open(long deposit, Terms.OnDry onDry) {
    return byTime(10, SECOND, deposit, onDry, 1100, 1120L, 1200L);
  }

  private static Accrual perSecond(long stroops) {
    return Accrual.byTime(0, new QuotedRate(new Amount(stroops), SECOND));
  }
}
