package dev.sluice.streams;

import static dev.sluice.streams.SampleStreams.START;
import static dev.sluice.streams.SampleStreams.open;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.money.Amount;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** When a stream's warnings and automatic claims fall due, as docs/streams.md describes it. */
class StreamScheduleTest {
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
      # rate, deposit, low_funds_ledgers, ledgers until low, ledgers until dry
      10, 1000,      ,     90,     100
      10, 995,       ,     90,     100
      1,  1000000,   , 982720, 1000000
      10, 1000,    30,     70,     100
      10, 1000,   500,      0,     100
      """)
  void warnsATenthAheadUpToADayUnlessToldOtherwise(
      long rate, long deposit, @Nullable Long notice, long untilLow, long untilDry) {
    Stream stream = open(rate, deposit, Terms.OnDry.ACCRUE, notice);

    assertThat(stream.dueLedger()).contains(START + untilLow);
    assertThat(stream.warned().dueLedger()).contains(START + untilDry);
    assertThat(stream.warned().warned().dueLedger()).isEmpty();
  }

  @Test
  void warnsAgainOnlyIfATopUpEndedTheShortage() {
    Stream dry = open(10, 1000).warned().warned();
    Stream stillDry = dry.toppedUp(new Amount(50), START + 110);
    Stream recovered = dry.toppedUp(new Amount(2100), START + 110);

    assertThat(stillDry.warningLedger()).isEmpty();
    assertThat(recovered.warningLedger()).contains(START + 290);
    assertThat(recovered.warned().warningLedger()).contains(START + 310);
  }

  @Test
  void topUpThatLeavesFundsLowDoesNotRepeatTheWarning() {
    Stream low = open(10, 1000, Terms.OnDry.ACCRUE, 30L).warned();

    assertThat(low.toppedUp(new Amount(10), START + 80).warningLedger()).contains(START + 101);
  }

  @Test
  void rateChangeWhileDryKeepsTheLedgerAtWhichItRanDry() {
    Stream changed = open(10, 100).atRate(new Amount(3), START + 50);

    assertThat(changed.outlook().dryAtLedger()).isEqualTo(START + 10);
  }

  @Test
  void pausePostponesTheWarnings() {
    Stream paused = open(10, 1000, Terms.OnDry.ACCRUE, 30L).paused(START + 20);

    assertThat(paused.warningLedger()).isEmpty();
    assertThat(paused.resumed(START + 520).warningLedger()).contains(START + 570);
  }

  @ParameterizedTest
  @CsvSource({"99, 100", "100, 110", "109, 110", "110, 120", "157, 160"})
  void automaticClaimSkipsMissedRunsAndKeepsItsInterval(long now, long next) {
    assertThat(new AutoClaim(10, false, false, 100).after(now).nextLedger()).isEqualTo(next);
  }

  @Test
  void automaticClaimIsDueOnlyWhileSomethingCanBeClaimed() {
    Stream stream = open(10, 1000).withAutoClaim(new AutoClaim(5, false, false, START + 5));
    Stream paused = stream.paused(START + 2);

    assertThat(stream.dueLedger()).contains(START + 5);
    assertThat(paused.dueLedger()).contains(START + 5);
    assertThat(paused.claimedAt(START + 3).dueLedger()).isEmpty();
    assertThat(stream.claimedAt(START + 100).autoClaimLedger()).isEmpty();
    assertThat(stream.closed(START + 2).dueLedger()).isEmpty();
  }
}
