package dev.sluice.refunds;

import dev.sluice.database.Enums;
import dev.sluice.http.Json;
import dev.sluice.http.Metadata;
import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.payments.Holding;
import dev.sluice.payments.RefundShare;
import dev.sluice.stellar.Memo;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A refund, or a return of held funds, to a customer. Until it is sent, the money is in an escrow
 * under the refund's id.
 *
 * @param payout the id of the withdrawal that sends it
 * @param remark the rejection reason or the failure code
 */
record Refund(
    String id,
    Request request,
    Status status,
    @Nullable String payout,
    @Nullable String transactionHash,
    @Nullable String remark,
    long version) {
  static final String PREFIX = "ref";

  /** A refund's status. */
  enum Status {
    PENDING,
    PROCESSING,
    COMPLETED,
    REJECTED,
    CANCELLED,
    FAILED;

    boolean canBecome(Status next) {
      return switch (this) {
        case PENDING -> next == PROCESSING || next == REJECTED || next == CANCELLED;
        case PROCESSING -> next == COMPLETED || next == FAILED;
        case COMPLETED, REJECTED, CANCELLED, FAILED -> false;
      };
    }
  }

  /** Where the money comes from. */
  enum Kind {
    /** The merchant's balance. */
    REFUND,
    /** The payment's held funds, which were never credited to the merchant. */
    RETURN
  }

  /**
   * The facts that are fixed when a refund is requested.
   *
   * @param fee is deducted from the amount
   * @param fromSplits the parts of the amount that held splits bear
   * @param holding for a return, the held funds that it took from the payment
   */
  record Request(
      String payment,
      String merchant,
      Asset asset,
      Amount amount,
      Amount fee,
      List<RefundShare> fromSplits,
      String reason,
      Recipient recipient,
      @Nullable Holding holding,
      Metadata metadata,
      Instant createdAt) {

    Kind kind() {
      return holding == null ? Kind.REFUND : Kind.RETURN;
    }

    /**
     * The balance holder that the money comes from, and returns to if the refund does not complete.
     */
    String source() {
      return holding == null ? merchant : payment;
    }

    /** The part of the amount that comes from {@link #source}. */
    Amount fromSource() {
      return amount.minus(RefundShare.total(fromSplits));
    }

    Amount sent() {
      return amount.minus(fee);
    }
  }

  void requireCanBecome(Status next) {
    if (!status.canBecome(next)) {
      throw Refusal.invalidStatus("this refund is already " + Enums.name(status));
    }
  }

  Refund processing(@Nullable String payoutId) {
    return become(Status.PROCESSING, payoutId, null, null);
  }

  Refund completed(@Nullable String hash) {
    return become(Status.COMPLETED, payout, hash, null);
  }

  Refund reversed(Status end, @Nullable String why) {
    return become(end, payout, null, why);
  }

  JsonObject toJson() {
    Memo memo = request.recipient().memo();
    return new Json()
        .put("id", id)
        .put("kind", request.kind())
        .put("payment", request.payment())
        .put("merchant", request.merchant())
        .put("status", status)
        .put("asset", request.asset())
        .put("amount", request.amount())
        .put("fee", request.fee())
        .put("net", request.sent())
        .put("from_splits", RefundShare.total(request.fromSplits()))
        .put("reason", request.reason())
        .put("destination", request.recipient().name())
        .put("memo", memo == null ? null : memo.value())
        .put("memo_type", memo == null ? null : memo.type())
        .put("withdrawal", payout)
        .put("tx_hash", transactionHash)
        .put("failure_code", status == Status.FAILED ? remark : null)
        .put("rejection_reason", status == Status.REJECTED ? remark : null)
        .put("metadata", request.metadata())
        .put("created_at", request.createdAt())
        .put("version", version)
        .done();
  }

  private Refund become(
      Status next, @Nullable String payoutId, @Nullable String hash, @Nullable String why) {
    requireCanBecome(next);
    return new Refund(id, request, next, payoutId, hash, why, version + 1);
  }
}
