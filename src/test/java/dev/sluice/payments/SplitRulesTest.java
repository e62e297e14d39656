package dev.sluice.payments;

import static dev.sluice.payments.SamplePayments.DEADLINE;
import static dev.sluice.payments.SamplePayments.USDC;
import static dev.sluice.payments.SamplePayments.XLM;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.money.BasisPoints;
import dev.sluice.transfers.Split;
import java.math.BigInteger;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SplitRulesTest {
  private static final Instant DURING_HOLD = DEADLINE.minusSeconds(1);

  @Test
  void fixedSplitsComeAfterTheFeeAndRatesAndAreMadeUpLater() {
    Payment open =
        SamplePayments.withSplits(10_000, 100, List.of(fixed(4900), rate(1000), fixed(2000)));

    Payment underpaid = accept(open, USDC, 6000);
    Payment whole = accept(accept(underpaid, USDC, 4000), USDC, 1000);

    assertThat(shares(underpaid)).containsExactly(4900L, 594L, 446L);
    assertThat(underpaid.requireCredit().netStroops()).isZero();
    assertThat(shares(whole)).containsExactly(4900L, 1089L, 2000L);
  }

  @Test
  void aFixedSplitIsPaidOnceAndOnlyInThePaymentsOwnAsset() {
    Payment inLumens = accept(SamplePayments.withSplits(100, 0, List.of(fixed(49))), XLM, 500);

    assertThat(shares(inLumens)).containsExactly(0L);
    assertThat(inLumens.divide(USDC, new Amount(100)).splits()).containsExactly(new Amount(49));
    assertThat(accept(inLumens, USDC, 100).divide(USDC, new Amount(100)).splits())
        .containsExactly(Amount.ZERO);
  }

  @Property(tries = 300, seed = "17")
  void everyAcceptedStroopHasOneOwner(@ForAll long seed) {
    Random random = new Random(seed);
    long scale = 1L << random.nextInt(3, 58);
    List<Split> splits = new ArrayList<>();
    for (int count = random.nextInt(1, 6); count > 0; count--) {
      splits.add(
          random.nextBoolean() ? fixed(random.nextLong(1, scale)) : rate(random.nextInt(2001)));
    }
    Payment payment = SamplePayments.withSplits(8 * scale, random.nextInt(1000), splits);
    assertThat(Split.decode(Split.encode(splits))).isEqualTo(splits);

    long accepted = 0;
    for (int part = 0; part < 4; part++) {
      long more = random.nextLong(1, scale);
      accepted += more;
      payment = accept(payment, USDC, more);

      Credit credit = payment.requireCredit();
      List<Long> shares = shares(payment);
      assertThat(credit.netStroops()).isNotNegative();
      assertThat(
              credit.netStroops()
                  + credit.division().fee().stroops()
                  + shares.stream().mapToLong(Long::longValue).sum())
          .isEqualTo(accepted);
      for (int index = 0; index < splits.size(); index++) {
        Amount owed = splits.get(index).fixedAmount();
        if (owed != null) {
          assertThat(shares.get(index))
              .isBetween(credit.netStroops() > 0 ? owed.stroops() : 0, owed.stroops());
        }
      }
    }
  }

  @Property(tries = 500, seed = "17")
  void refundsInAnyPartsTakeTheirProportionAndNeverMoreThanTheyNeed(@ForAll long seed) {
    Random random = new Random(seed);
    long paid = random.nextLong(4, 1L << random.nextInt(3, 63));
    SplitProgress progress = SplitProgress.NONE;
    long unshared = paid;
    for (int index = 0; index < 3 && unshared > 0; index++) {
      long share = random.nextInt(4) == 0 ? unshared : 1 + random.nextLong(unshared);
      progress =
          progress.with(
              HeldSplit.open("spl_" + index, index, DEADLINE, new Amount(share), DEADLINE));
      unshared -= share;
    }

    long roundings = 0;
    for (long refundable = paid; refundable > 0; ) {
      Amount refund =
          new Amount(random.nextInt(8) == 0 ? refundable : 1 + random.nextLong(refundable));
      assertThat(progress.sharesOf(refund, new Amount(refundable), DEADLINE)).isEmpty();
      List<RefundShare> shares = progress.sharesOf(refund, new Amount(refundable), DURING_HOLD);
      assertThat(RefundShare.total(shares)).isLessThanOrEqualTo(refund);
      assertThat(RefundShare.decode(RefundShare.encode(shares))).isEqualTo(shares);
      for (RefundShare share : shares) {
        HeldSplit hold = progress.holdOf(share.index()).orElseThrow();
        assertThat(times(share.amount(), refundable))
            .isLessThanOrEqualTo(times(hold.held(), refund.stroops()));
        HeldSplit taken = hold.withRefundRequested(share.amount());
        assertThat(taken.withRefundDropped(share.amount()).held()).isEqualTo(hold.held());
        progress = progress.with(taken);
      }
      refundable -= refund.stroops();
      roundings += progress.holds().size();
    }

    long held = progress.holds().stream().mapToLong(hold -> hold.held().stroops()).sum();
    assertThat(held + progress.refunded().stroops()).isEqualTo(paid - unshared);
    // Several holds can each round up what they keep of the last few stroops.
    assertThat(held).isLessThanOrEqualTo(progress.holds().size() == 1 ? 0 : roundings);
    assertThat(SplitProgress.decode(requireNonNull(progress.encode()).encode()))
        .isEqualTo(progress);
  }

  private static BigInteger times(Amount amount, long factor) {
    return BigInteger.valueOf(amount.stroops()).multiply(BigInteger.valueOf(factor));
  }

  private static Payment accept(Payment payment, Asset asset, long stroops) {
    return SamplePayments.receive(payment, SamplePayments.PAYER, asset, stroops)
        .credited(asset, DEADLINE);
  }

  private static List<Long> shares(Payment payment) {
    return payment.requireCredit().division().splits().stream().map(Amount::stroops).toList();
  }

  private static Split fixed(long stroops) {
    return new Split("acct_seller", new BasisPoints(0), new Amount(stroops), 0);
  }

  private static Split rate(int bps) {
    return new Split("acct_affiliate", new BasisPoints(bps), null, bps % 2);
  }
}
