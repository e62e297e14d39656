package dev.sluice.payments;

import static dev.sluice.payments.SamplePayments.DEADLINE;
import static dev.sluice.payments.SamplePayments.PAYER;
import static dev.sluice.payments.SamplePayments.USDC;
import static dev.sluice.payments.SamplePayments.XLM;
import static dev.sluice.payments.SamplePayments.assertRejected;
import static dev.sluice.payments.SamplePayments.open;
import static dev.sluice.payments.SamplePayments.paid;
import static dev.sluice.payments.SamplePayments.part;
import static dev.sluice.payments.SamplePayments.receive;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.books.LedgerTime;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.payments.Payment.Failure;
import dev.sluice.payments.Payment.Mismatch;
import dev.sluice.payments.Payment.Status;
import java.math.BigInteger;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a payment does with the money that arrives, as docs/payments.md states it. In stroops. */
class ReceivingRulesTest {
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
      # amount, tolerance, sent, status, exception, paid, held, due
      1000, 0,    1000, CONFIRMED,          , 1000, 0,   0
      1000, 0,    999,  PENDING,   UNDERPAID, 0,    999, 1
      1000, 0,    1001, CONFIRMED, OVERPAID,  1000, 1,   0
      1000, 50,   994,  PENDING,   UNDERPAID, 0,    994, 6
      1000, 50,   995,  CONFIRMED,          , 995,  0,   0
      1000, 50,   1005, CONFIRMED,          , 1005, 0,   0
      1000, 50,   1006, CONFIRMED, OVERPAID,  1000, 6,   0
      1000, 1000, 899,  PENDING,   UNDERPAID, 0,    899, 101
      1000, 1000, 900,  CONFIRMED,          , 900,  0,   0
      1000, 1000, 1101, CONFIRMED, OVERPAID,  1000, 101, 0
      199,  50,   198,  PENDING,   UNDERPAID, 0,    198, 1
      199,  50,   200,  CONFIRMED, OVERPAID,  199,  1,   0
      """)
  void sumWithinTheToleranceIsCreditedWholeAndAnyOtherDifferenceIsHeld(
      long amount,
      int toleranceBps,
      long sent,
      Status status,
      @Nullable Mismatch exception,
      long paid,
      long held,
      long due) {
    Payment payment = receive(open(amount, toleranceBps), sent);

    assertThat(payment.status()).isEqualTo(status);
    assertThat(payment.exception()).isEqualTo(Optional.ofNullable(exception));
    assertThat(paidOf(payment)).isEqualTo(paid);
    assertThat(heldOf(payment, USDC)).isEqualTo(held);
    assertThat(payment.amountDue().stroops()).isEqualTo(due);
  }

  @Property(seed = "1")
  void toleranceEndsAtTheSameDistanceOnBothSides(
      @ForAll @LongRange(min = 10, max = Long.MAX_VALUE / 2) long amount,
      @ForAll @IntRange(max = 1000) int toleranceBps) {
    long limit =
        BigInteger.valueOf(amount)
            .multiply(BigInteger.valueOf(toleranceBps))
            .divide(BigInteger.valueOf(10_000))
            .longValueExact();
    Payment payment = open(amount, toleranceBps);

    assertThat(receive(payment, amount - limit - 1).exception()).contains(Mismatch.UNDERPAID);
    assertThat(paidOf(receive(payment, amount - limit))).isEqualTo(amount - limit);
    assertThat(paidOf(receive(payment, amount + limit))).isEqualTo(amount + limit);
    assertThat(heldOf(receive(payment, amount + limit + 1), USDC)).isEqualTo(limit + 1);
  }

  @Property(seed = "2")
  void partsAddUpAndEveryStroopIsEitherPaidOrHeld(
      @ForAll @LongRange(min = 1, max = 2000) long amount,
      @ForAll @IntRange(max = 1000) int toleranceBps,
      @ForAll @Size(min = 1, max = 12) List<@IntRange(min = 1, max = 500) Integer> parts) {
    Payment payment = open(amount, toleranceBps);
    long sent = 0;
    for (int stroops : parts) {
      payment = receive(payment, stroops);
      sent += stroops;

      boolean enough = (amount - sent) * 10_000 <= amount * toleranceBps;
      assertThat(payment.status()).isEqualTo(enough ? Status.CONFIRMED : Status.PENDING);
      assertThat(payment.amountDue().stroops()).isEqualTo(enough ? 0 : amount - sent);
      assertThat(payment.funds().received().stroops()).isEqualTo(sent);
      assertThat(paidOf(payment) + heldOf(payment, USDC)).isEqualTo(sent);
    }
  }

  @Test
  void moneyAfterConfirmationIsHeldEvenWithinTheTolerance() {
    Payment payment = receive(receive(open(1000, 50), 1000), 1);

    assertThat(payment.exception()).contains(Mismatch.OVERPAID);
    assertThat(paidOf(payment)).isEqualTo(1000);
    assertThat(paidOf(payment.credited(USDC, DEADLINE))).isEqualTo(1001);
  }

  @ParameterizedTest
  @CsvSource({"-1, false, false", "0, false, true", "1, true, true"})
  void ledgerThatClosesAtTheDeadlineIsTheLastWhoseMoneyIsOnTime(
      long secondsAfterDeadline, boolean late, boolean expires) {
    Instant closedAt = DEADLINE.plusSeconds(secondsAfterDeadline);

    assertThat(open(1000, 0).isOverdueFor(part(PAYER, USDC, 1000, closedAt))).isEqualTo(late);
    assertThat(open(1000, 0).isDueAt(new LedgerTime(1, closedAt, false))).isEqualTo(expires);
  }

  @Test
  void confirmedPaymentNeverExpires() {
    Payment payment = receive(open(1000, 0), 1000);
    Instant later = DEADLINE.plusSeconds(60);

    assertThat(payment.isOverdueFor(part(PAYER, USDC, 1, later))).isFalse();
    assertThat(payment.isDueAt(new LedgerTime(1, later, false))).isFalse();
  }

  @Test
  void lateMoneyMakesEverythingLateAndConfirmsOnlyWhenAccepted() {
    Payment expired = receive(open(1000, 0), 400).become(Status.FAILED, Failure.EXPIRED);
    assertThat(expired.exception()).contains(Mismatch.UNDERPAID);
    assertThat(expired.amountDue()).isEqualTo(Amount.ZERO);

    Payment late = receive(expired, 600);
    assertThat(late.status()).isEqualTo(Status.FAILED);
    assertThat(late.exception()).contains(Mismatch.LATE);
    assertThat(heldOf(late, USDC)).isEqualTo(1000);

    Payment accepted = late.credited(USDC, DEADLINE);
    assertThat(accepted.status()).isEqualTo(Status.CONFIRMED);
    assertThat(accepted.failure()).isNull();
    assertThat(accepted.exception()).isEmpty();
    assertThat(paidOf(accepted)).isEqualTo(1000);
  }

  @Test
  void anotherAssetIsHeldApartAndThePaymentCanStillBePaid() {
    Payment payment = receive(open(1000, 0), PAYER, XLM, 5000);
    assertThat(payment.status()).isEqualTo(Status.CREATED);
    assertThat(payment.funds().received()).isEqualTo(Amount.ZERO);

    Payment confirmed = receive(payment, 1000);
    assertThat(paidOf(confirmed)).isEqualTo(1000);
    assertThat(confirmed.exception()).contains(Mismatch.WRONG_ASSET);
    assertThat(heldOf(confirmed, XLM)).isEqualTo(5000);
  }

  @Test
  void firstAcceptedAssetIsThePaidAssetAndNoOtherCountsAsPaid() {
    Payment inXlm = receive(open(1000, 0), PAYER, XLM, 70).credited(XLM, DEADLINE);
    Payment both = receive(inXlm, 1000).credited(USDC, DEADLINE);

    assertThat(both.paidAsset()).isEqualTo(XLM);
    assertThat(paidOf(both)).isEqualTo(70);
    assertThat(both.funds().held()).isEmpty();
    assertRejected(() -> both.credited(USDC, DEADLINE), "nothing_held");
  }

  @Test
  void returnedFundsLeaveTheEscrowAndAreHeldAgainIfTheReturnFails() {
    Payment overpaid = receive(open(1000, 0), 1300);
    Holding excess = overpaid.requireHeld(USDC);
    Payment returning = overpaid.returning(excess);

    assertThat(returning.exception()).isEmpty();
    assertThat(returning.funds().returned().stroops()).isEqualTo(300);
    assertThat(returning.regaining(excess)).isEqualTo(overpaid);
  }

  @ParameterizedTest
  @CsvSource({"1, 999, second", "999, 1, first", "501, 499, first", "500, 500,"})
  void payerIsWhoeverSentMoreThanHalf(long first, long second, @Nullable String payer) {
    Payment payment = receive(receive(open(1000, 0), "first", USDC, first), "second", USDC, second);

    assertThat(payment.payer()).isEqualTo(Optional.ofNullable(payer));
  }

  @Test
  void moneyAfterConfirmationReplacesThePayerOnlyWhenAccepted() {
    Payment confirmed = receive(open(1000, 0), 1000);
    Payment outweighed = receive(confirmed, "other", USDC, 1001);

    assertThat(receive(confirmed, "other", USDC, 999).payer()).contains(PAYER);
    assertThat(outweighed.payer()).isEmpty();
    assertThat(outweighed.credited(USDC, DEADLINE).payer()).contains("other");
    assertThat(outweighed.returning(outweighed.requireHeld(USDC)).payer()).contains(PAYER);
  }

  @ParameterizedTest
  @CsvSource({
    "CREATED, PENDING CONFIRMED FAILED",
    "PENDING, CONFIRMED FAILED",
    "CONFIRMED, SETTLED",
    "SETTLED, ''",
    "FAILED, CONFIRMED"
  })
  void statusChangesOnlyAsDocumented(Status from, String allowed) {
    Payment payment = new Payment("pay_1", open(1, 0).terms(), from, null, Funds.NONE, null, 1);
    for (Status next : Status.values()) {
      if (List.of(allowed.split(" ")).contains(next.name())) {
        assertThat(payment.become(next, null).status()).isEqualTo(next);
      } else {
        assertRejected(() -> payment.become(next, null), "invalid_status");
      }
    }
  }

  private static long paidOf(Payment payment) {
    return payment.credit() == null ? 0 : payment.requireCredit().paid().stroops();
  }

  private static long heldOf(Payment payment, Asset asset) {
    return payment.funds().amountIn(asset).stroops();
  }
}
