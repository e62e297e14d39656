package dev.sluice.payments;

import static dev.sluice.payments.SamplePayments.DEADLINE;
import static dev.sluice.payments.SamplePayments.USDC;
import static dev.sluice.payments.SamplePayments.open;
import static dev.sluice.payments.SamplePayments.paid;
import static dev.sluice.payments.SamplePayments.receive;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.money.Amount;
import java.math.BigInteger;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How a payment is shared between the platform, the splits and the merchant. In stroops. */
class AllocationRulesTest {
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
      # paid, fee bps, two splits' bps, fee, two splits, merchant
      10000, 0,     0,     0,    0,     0,    0,   10000
      10000, 100,   2500,  1000, 100,   2475, 990, 6435
      99,    100,   0,     0,    0,     0,    0,   99
      101,   100,   3333,  3333, 1,     33,   33,  34
      1,     9999,  5000,  5000, 0,     0,    0,   1
      1000,  250,   10000, 0,    25,    975,  0,   0
      10000, 10000, 5000,  5000, 10000, 0,    0,   0
      """)
  void feeComesFirstThenEachSplitRoundsDownAndTheMerchantGetsTheRest(
      long amount,
      int feeBps,
      int firstBps,
      int secondBps,
      long fee,
      long first,
      long second,
      long merchant) {
    Credit credit = paid(amount, feeBps, List.of(firstBps, secondBps)).requireCredit();

    assertThat(credit.division().fee().stroops()).isEqualTo(fee);
    assertThat(credit.division().splits()).containsExactly(new Amount(first), new Amount(second));
    assertThat(credit.netStroops()).isEqualTo(merchant);
  }

  @Property(seed = "3")
  void sharesRoundDownAndNothingIsLostToRounding(
      @ForAll @LongRange(min = 1) long amount,
      @ForAll @IntRange(max = 10_000) int feeBps,
      @ForAll @Size(max = 20) List<@IntRange(max = 500) Integer> splitBps) {
    Credit credit = paid(amount, feeBps, splitBps).requireCredit();
    long fee = credit.division().fee().stroops();

    assertRoundedDown(fee, amount, feeBps);
    long total = fee + credit.netStroops();
    for (int index = 0; index < splitBps.size(); index++) {
      long split = credit.division().splits().get(index).stroops();
      assertRoundedDown(split, amount - fee, splitBps.get(index));
      total += split;
    }
    assertThat(total).isEqualTo(amount);
  }

  @Test
  void acceptedExcessPaysTheFeeAndSplitsToo() {
    Credit credit =
        receive(paid(1000, 100, List.of(1000, 2000)), 500).credited(USDC, DEADLINE).requireCredit();

    assertThat(credit.paid().stroops()).isEqualTo(1500);
    assertThat(credit.division().fee().stroops()).isEqualTo(10 + 5);
    assertThat(credit.division().splits())
        .containsExactly(new Amount(99 + 49), new Amount(198 + 99));
    assertThat(credit.netStroops()).isEqualTo(693 + 347);
  }

  @Test
  void heldExcessPaysNoFee() {
    Credit credit = receive(open(1000, 0, 100, List.of()), 5000).requireCredit();

    assertThat(credit.division().fee().stroops()).isEqualTo(10);
    assertThat(credit.netStroops()).isEqualTo(990);
  }

  /** Asserts that the share is below the exact one by less than a stroop. */
  private static void assertRoundedDown(long share, long whole, int bps) {
    BigInteger exact = BigInteger.valueOf(whole).multiply(BigInteger.valueOf(bps));
    assertThat(exact.subtract(BigInteger.valueOf(share).multiply(BigInteger.valueOf(10_000))))
        .isBetween(BigInteger.ZERO, BigInteger.valueOf(9_999));
  }
}
