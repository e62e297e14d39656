package dev.sluice.refunds;

import static dev.sluice.payments.SamplePayments.DEADLINE;
import static dev.sluice.payments.SamplePayments.PAYER;
import static dev.sluice.payments.SamplePayments.USDC;
import static dev.sluice.payments.SamplePayments.XLM;
import static dev.sluice.payments.SamplePayments.assertRejected;
import static dev.sluice.payments.SamplePayments.paid;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.deposits.ReturnAddress;
import dev.sluice.http.Metadata;
import dev.sluice.money.Amount;
import dev.sluice.money.BasisPoints;
import dev.sluice.payments.Credit;
import dev.sluice.refunds.Refund.Status;
import dev.sluice.refunds.RefundTarget.MemoRule;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The limits, fees, statuses and recipients of refunds, as docs/refunds.md states them. In stroops.
 */
class RefundRulesTest {
  private static final String CONTRACT = "CCW67TSZV3SSS2HXMBQ5JFGCKJNXKZM7UQUWUZPUTHXSTZLEO7SJMI75";

  /** Paid 1,000: a fee of 10, a split of 99, and 891 for the merchant. */
  private final Credit credit = paid(1000, 100, List.of(1000)).requireCredit();

  @ParameterizedTest
  @CsvSource({
    "300000000, 100, 3000000, 297000000",
    "99, 100, 0, 99",
    "100, 100, 1, 99",
    "199, 100, 1, 198",
    "500, 0, 0, 500",
    "1, 9999, 0, 1",
    "10000, 9999, 9999, 1"
  })
  void feeRoundsDownAndComesOutOfTheRefund(long amount, int feeBps, long fee, long sent) {
    RefundAmount refund = request(paid(300_000_000, 0, List.of()).requireCredit(), amount, feeBps);

    assertThat(refund.amount().stroops()).isEqualTo(amount);
    assertThat(refund.fee().stroops()).isEqualTo(fee);
    assertThat(refund(Status.PENDING, refund).request().sent().stroops()).isEqualTo(sent);
  }

  @Property(seed = "5")
  void customerAlwaysGetsSomethingAndTheFeeIsNeverAboveItsRate(
      @ForAll @LongRange(min = 1) long amount, @ForAll @IntRange(max = 9999) int feeBps) {
    RefundAmount refund = request(paid(amount, 0, List.of()).requireCredit(), amount, feeBps);
    long fee =
        BigInteger.valueOf(amount)
            .multiply(BigInteger.valueOf(feeBps))
            .divide(BigInteger.valueOf(10_000))
            .longValueExact();

    assertThat(refund.fee().stroops()).isEqualTo(fee);
    assertThat(refund(Status.PENDING, refund).request().sent().stroops())
        .isPositive()
        .isEqualTo(amount - fee);
  }

  @Test
  void feeOfTheWholeRefundIsRejected() {
    assertRejected(() -> request(credit, 500, 10_000), "fee_takes_all");
  }

  @Test
  void merchantCanRefundAllThatWasPaidAndBearsTheFeeAndSplits() {
    Amount all = request(credit, 1000, 100).amount();

    assertThat(credit.withRefundRequested(all).netStroops()).isEqualTo(-109);
    assertRejected(() -> request(credit, 1001, 100), "refund_exceeds_payment");
  }

  @Test
  void defaultAmountIsWhatRemainsAndIsRejectedWhenNothingDoes() {
    Credit partly = credit.withRefundRequested(new Amount(300));
    Credit fully = partly.withRefundRequested(new Amount(700));
    BasisPoints rate = new BasisPoints(100);

    assertThat(RefundAmount.of(partly, Optional.empty(), rate))
        .isEqualTo(new RefundAmount(new Amount(700), new Amount(7)));
    assertRejected(() -> RefundAmount.of(fully, Optional.empty(), rate), "refund_exceeds_payment");
  }

  /**
   * A positive step requests that amount. Any other ends the oldest open refund: an even one
   * completes it, and an odd one reverses it.
   */
  @Property(seed = "6")
  void openAndCompletedRefundsNeverAddUpToMoreThanWasPaid(
      @ForAll @Size(max = 40) List<@IntRange(min = -400, max = 600) Integer> steps) {
    Credit current = credit;
    List<Amount> inProgress = new ArrayList<>();
    long counted = 0;
    long completed = 0;
    for (int step : steps) {
      Credit before = current;
      if (step > 0 && counted + step > 1000) {
        assertRejected(() -> request(before, step, 100), "refund_exceeds_payment");
      } else if (step > 0) {
        Amount amount = request(before, step, 100).amount();
        current = before.withRefundRequested(amount);
        inProgress.add(amount);
        counted += step;
      } else if (!inProgress.isEmpty() && step % 2 == 0) {
        Amount amount = inProgress.remove(0);
        current = before.withRefundCompleted(amount);
        completed += amount.stroops();
      } else if (!inProgress.isEmpty()) {
        Amount amount = inProgress.remove(0);
        current = before.withRefundDropped(amount);
        counted -= amount.stroops();
      }
      assertThat(current.refundable().stroops()).isEqualTo(1000 - counted);
      assertThat(current.refunded().stroops()).isEqualTo(completed);
      assertThat(current.netStroops()).isEqualTo(891 - counted);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "PENDING, PROCESSING REJECTED CANCELLED",
    "PROCESSING, COMPLETED FAILED",
    "COMPLETED, ''",
    "REJECTED, ''",
    "CANCELLED, ''",
    "FAILED, ''"
  })
  void statusChangesOnlyAsDocumented(Status from, String allowed) {
    Refund refund = refund(from, request(credit, 100, 100));
    for (Status next : Status.values()) {
      if (List.of(allowed.split(" ")).contains(next.name())) {
        assertThat(change(refund, next).status()).isEqualTo(next);
      } else {
        assertRejected(() -> change(refund, next), "invalid_status");
      }
    }
  }

  @Test
  void refundGoesToThePayerUnlessADestinationIsGiven() {
    Optional<String> wallet = Optional.of(USDC.issuer());

    assertThat(target(wallet, Optional.empty(), MemoRule.NOT_REQUIRED).require(USDC, wallet).name())
        .isEqualTo(USDC.issuer());
    assertThat(
            target(Optional.of(PAYER), wallet, MemoRule.NOT_REQUIRED)
                .require(USDC, Optional.empty())
                .name())
        .isEqualTo(USDC.issuer());
  }

  @ParameterizedTest
  @CsvSource({
    "nobody, NOT_REQUIRED, invalid_request",
    "contract, NOT_REQUIRED, invalid_request",
    "wallet, REQUIRED, invalid_request",
    "wallet, UNKNOWN, network_unavailable"
  })
  void payerWhoCannotSafelyBePaidIsNotTheDefaultDestination(
      String kind, MemoRule rule, String code) {
    Optional<String> payer =
        switch (kind) {
          case "wallet" -> Optional.of(USDC.issuer());
          case "contract" -> Optional.of(CONTRACT);
          default -> Optional.empty();
        };

    assertRejected(() -> target(payer, Optional.empty(), rule).require(USDC, payer), code);
  }

  @Test
  void changeOfPayerOrAssetSinceTheLookupIsRejected() {
    Optional<String> payer = Optional.of(USDC.issuer());
    RefundTarget target = target(payer, Optional.empty(), MemoRule.NOT_REQUIRED);

    assertRejected(() -> target.require(USDC, Optional.of("acct_other")), "payment_changed");
    assertRejected(() -> target.require(XLM, payer), "payment_changed");
  }

  private static RefundAmount request(Credit from, long stroops, int feeBps) {
    return RefundAmount.of(from, Optional.of(new Amount(stroops)), new BasisPoints(feeBps));
  }

  private static Refund refund(Status status, RefundAmount amount) {
    Refund.Request request =
        new Refund.Request(
            "pay_1",
            "acct_merchant",
            USDC,
            amount.amount(),
            amount.fee(),
            List.of(),
            "Damaged",
            new Recipient(PAYER, null),
            null,
            Metadata.NONE,
            DEADLINE);
    return new Refund("ref_1", request, status, null, null, null, 1);
  }

  private static Refund change(Refund refund, Status next) {
    return switch (next) {
      case PROCESSING -> refund.processing(null);
      case COMPLETED -> refund.completed(null);
      default -> refund.reversed(next, null);
    };
  }

  private static RefundTarget target(
      Optional<String> payer, Optional<String> destination, MemoRule rule) {
    ReturnAddress origin = destination.map(ReturnAddress::of).orElse(ReturnAddress.ofSender(payer));
    return new RefundTarget(
        USDC, payer, origin, new Recipient.Params(destination, Optional.empty()), rule);
  }
}
