package dev.sluice.refunds;

import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import dev.sluice.money.BasisPoints;
import dev.sluice.payments.Credit;
import java.util.Optional;

/** A refund's amount, checked against its payment, and the fee that is deducted from it. */
record RefundAmount(Amount amount, Amount fee) {
  /** With no requested amount, takes all that remains to be refunded. */
  static RefundAmount of(Credit credit, Optional<Amount> requested, BasisPoints feeRate) {
    Amount amount = requested.orElse(credit.refundable());
    if (amount.isZero() || amount.exceeds(credit.refundable())) {
      throw Refusal.rule(
          "refund_exceeds_payment",
          "amount is too much: "
              + credit.refundable()
              + " "
              + credit.asset().code()
              + " remains to be refunded");
    }
    Amount fee = feeRate.of(amount);
    if (fee.equals(amount)) {
      throw Refusal.rule("fee_takes_all", "the operator's refund fee would leave nothing to send");
    }
    return new RefundAmount(amount, fee);
  }
}
