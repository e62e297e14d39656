package dev.sluice.payments;

import dev.sluice.Internal;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The captured amount of a confirmed payment, with its refunds and settlement progress.
 *
 * @param asset the payment's own, unless the merchant accepted another in its place
 * @param division the fee and the splits that were taken from {@code paid}
 * @param refunding the sum of pending and processing refunds
 * @param refunded the sum of completed refunds
 * @param confirmedLedgerTime the time of confirmation on the ledger's clock, from which a
 *     schedule's delay is counted
 */
public record Credit(
    Asset asset,
    Amount paid,
    Senders senders,
    @Nullable String transactionHash,
    Division division,
    Amount refunding,
    Amount refunded,
    Settled settled,
    Instant confirmedAt,
    @Internal Instant confirmedLedgerTime,
    @Internal SplitProgress splitProgress) {

  @Internal
  public Credit {}

  public Credit(
      Asset asset,
      Amount paid,
      Senders senders,
      @Nullable String transactionHash,
      Division division,
      Amount refunding,
      Amount refunded,
      Settled settled,
      Instant confirmedAt) {
    this(
        asset,
        paid,
        senders,
        transactionHash,
        division,
        refunding,
        refunded,
        settled,
        confirmedAt,
        confirmedAt,
        SplitProgress.NONE);
  }

  static Credit of(Holding money, Division allocation, Instant at) {
    return new Credit(
        money.asset(),
        money.amount(),
        money.senders(),
        money.transactionHash(),
        allocation,
        Amount.ZERO,
        Amount.ZERO,
        Settled.NOT_YET,
        at);
  }

  public Amount refundable() {
    return paid.minus(refunding).minus(refunded);
  }

  /**
   * What the merchant keeps after the fee, the splits, and all pending, processing and completed
   * refunds. A refund takes back only its part of the held splits, so this can be negative.
   */
  public long netStroops() {
    Amount merchantsRefunds = refunding.plus(refunded).minus(splitProgress.refunded());
    return division.restOf(paid).stroops() - merchantsRefunds.stroops();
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
        asset,
        paid,
        senders,
        transactionHash,
        division,
        refunding,
        refunded,
        next,
        confirmedAt,
        confirmedLedgerTime,
        splitProgress);
  }

  Credit withSplitProgress(SplitProgress next) {
    return new Credit(
        asset,
        paid,
        senders,
        transactionHash,
        division,
        refunding,
        refunded,
        settled,
        confirmedAt,
        confirmedLedgerTime,
        next);
  }

  Credit withConfirmedLedgerTime(Instant time) {
    return new Credit(
        asset,
        paid,
        senders,
        transactionHash,
        division,
        refunding,
        refunded,
        settled,
        confirmedAt,
        time,
        splitProgress);
  }

  Credit plus(Holding more, Division allocation) {
    return new Credit(
        asset,
        paid.plus(more.amount()),
        senders.plus(more.senders()),
        transactionHash,
        division.plus(allocation),
        refunding,
        refunded,
        settled,
        confirmedAt,
        confirmedLedgerTime,
        splitProgress);
  }

  /**
   * Returns the sender of more than half of the paid amount and the held {@code extra} together.
   * Held funds can make the payer unknown, but cannot replace a known payer with their own sender.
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
        asset,
        paid,
        senders,
        transactionHash,
        division,
        open,
        completed,
        settled,
        confirmedAt,
        confirmedLedgerTime,
        splitProgress);
  }
}
