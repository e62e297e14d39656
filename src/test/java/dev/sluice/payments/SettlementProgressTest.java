package dev.sluice.payments;

import static dev.sluice.payments.SamplePayments.DEADLINE;
import static dev.sluice.payments.SamplePayments.USDC;
import static dev.sluice.payments.SamplePayments.open;
import static dev.sluice.payments.SamplePayments.paid;
import static dev.sluice.payments.SamplePayments.receive;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.money.Amount;
import dev.sluice.payments.Payment.Status;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What settlements take from a payment, as docs/settlements.md states it. In stroops. */
class SettlementProgressTest {
  /** Paid 1,000, of which the platform's fee is 10. */
  private final Payment confirmed = paid(1000, 100, List.of());

  @Test
  void onlyAConfirmedPaymentAwaitsSettlementAndForItsNet() {
    assertThat(receive(open(1000, 0), 999).unsettledStroops()).isEmpty();
    assertThat(confirmed.unsettledStroops()).contains(990L);
  }

  @Test
  void paymentInOneSettlementCannotBeTakenByAnother() {
    Payment reserved = Settling.reserved(confirmed, "set_1");

    assertThat(reserved.status()).isEqualTo(Status.CONFIRMED);
    assertThat(reserved.requireCredit().settled().latest()).isEqualTo("set_1");
    assertThat(reserved.unsettledStroops()).isEmpty();
    assertThatThrownBy(() -> Settling.reserved(reserved, "set_2"))
        .hasMessageContaining("already in set_1");
  }

  @Test
  void failedSettlementLeavesThePaymentAsItWas() {
    for (Payment payment : List.of(confirmed, refund(settle(confirmed), 300))) {
      assertThat(Settling.released(Settling.reserved(payment, "set_2"))).isEqualTo(payment);
    }
  }

  @Test
  void paymentIsSettledOnlyOnceAllOfItHasBeenTaken() {
    Payment partly = Settling.completed(Settling.reserved(confirmed, "set_1"), 400, false);

    assertThat(partly.status()).isEqualTo(Status.CONFIRMED);
    assertThat(partly.unsettledStroops()).contains(590L);
    assertThat(settle(partly).status()).isEqualTo(Status.SETTLED);
    assertThat(settle(partly).unsettledStroops()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"300, 690", "990, 0", "1000, -10"})
  void refundCountsFromItsRequestAndTheFeeIsNotTakenBack(long refund, long unsettled) {
    assertThat(refund(confirmed, refund).unsettledStroops()).contains(unsettled);
  }

  @Test
  void refundAfterSettlementIsDeductedAndAddedBackIfItIsRejected() {
    Payment refunding = refund(settle(confirmed), 300);
    assertThat(refunding.unsettledStroops()).contains(-300L);

    Payment deducted = settle(refunding);
    Payment rejected =
        deducted.withCredit(deducted.requireCredit().withRefundDropped(new Amount(300)));
    assertThat(rejected.unsettledStroops()).contains(300L);
    assertThat(List.of(refunding, deducted, rejected))
        .extracting(Payment::status)
        .containsOnly(Status.SETTLED);
  }

  @Test
  void refundDuringASettlementIsLeftForTheNext() {
    Payment refunding = refund(Settling.reserved(confirmed, "set_1"), 300);

    assertThat(Settling.completed(refunding, 990, true).unsettledStroops()).contains(-300L);
  }

  /** A positive change is an accepted excess, a negative one a refund, and zero a settlement. */
  @Property(seed = "4")
  void settlementsTogetherTakeTheNetExactlyOnce(
      @ForAll @Size(max = 30) List<@IntRange(min = -3, max = 3) Integer> changes) {
    Payment payment = paid(1000, 0, List.of());
    long net = 1000;
    long taken = 0;
    for (int change : changes) {
      net += change;
      if (change > 0) {
        payment = receive(payment, change).credited(USDC, DEADLINE);
      } else if (change < 0) {
        payment = refund(payment, -change);
      } else if (payment.unsettledStroops().isPresent()) {
        taken += payment.unsettledStroops().orElseThrow();
        payment = settle(payment);
      }
      assertThat(payment.requireCredit().settled().stroops()).isEqualTo(taken);
      assertThat(taken + payment.unsettledStroops().orElse(0L)).isEqualTo(net);
    }
  }

  private static Payment settle(Payment payment) {
    return Settling.completed(
        Settling.reserved(payment, "set_1"), payment.unsettledStroops().orElseThrow(), true);
  }

  private static Payment refund(Payment payment, long stroops) {
    return payment.withCredit(payment.requireCredit().withRefundRequested(new Amount(stroops)));
  }
}
