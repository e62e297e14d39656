package dev.sluice.payments;

import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a confirmed payment paid, and what became of it.
 *
 * @param asset the payment's own, unless the merchant accepted another in its place
 * @param refunding the sum of refunds that are pending or processing
 * @param refunded the sum of those that are completed
 */
public record Credit(
    Asset asset,
    Amount paid,
    Senders senders,
    @Nullable String transactionHash,
    PaymentAllocation division,
    Amount refunding,
    Amount refunded,
    Settled settled,
    Instant confirmedAt) {

  static Credit of(Holding money, PaymentAllocation division, Instant at) {
    return new Credit(
        money.asset(),
        money.amount(),
        money.senders(),
        money.transactionHash(),
        division,
        Amount.ZERO,
        Amount.ZERO,
        Settled.NOT_YET,
        at);
  }

  public Amount refundable() {
    return paid.minus(refunding).minus(refunded);
  }

  /**
   * What the merchant keeps after the fee, the splits, and the refunds that stand or may yet. The
   * merchant bears a refund alone, so this can be negative.
   */
  public long netStroops() {
    return division.restOf(paid).stroops() - refunding.stroops() - refunded.stroops();
  }

  public Credit withRefundRequested(Amount amount) {
    return withRefunds(refunding.plus(amount), refunded);
  }

  public Credit withRefundCompleted(Amount amount) {
    return withRefunds(refunding.minus(amount), refunded.plus(amount));
  }

  public Credit withRefundDropped(Amount amount) {
    return withRefunds(refunding.minus(amount), refunded);
  }

  Credit withSettled(Settled next) {
    return new Credit(
        asset, paid, senders, transactionHash, division, refunding, refunded, next, confirmedAt);
  }

  Credit plus(Holding more, PaymentAllocation divided) {
    return new Credit(
        asset,
        paid.plus(more.amount()),
        senders.plus(more.senders()),
        transactionHash,
        division.plus(divided),
        refunding,
        refunded,
        settled,
        confirmedAt);
  }

  /**
   * The sender of more than half of what was paid and of the {@code extra} that is held beside it.
   * Extra money can put the payer in doubt, but cannot put its own sender in the payer's place.
   */
  Optional<String> payer(Optional<Holding> extra) {
    Optional<String> ofPaid = senders.majorityOf(paid);
    if (extra.isEmpty()) {
      return ofPaid;
    }
    if (extra.get().amount().exceeds(paid.headroom())) {
      return Optional.empty();
    }
    return senders
        .plus(extra.get().senders())
        .majorityOf(paid.plus(extra.get().amount()))
        .filter(ofAll -> ofPaid.map(ofAll::equals).orElse(true));
  }

  private Credit withRefunds(Amount open, Amount completed) {
    return new Credit(
        asset, paid, senders, transactionHash, division, open, completed, settled, confirmedAt);
  }
}
