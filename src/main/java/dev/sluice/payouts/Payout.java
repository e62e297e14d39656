package dev.sluice.payouts;

import dev.sluice.Internal;
import dev.sluice.http.Json;
import dev.sluice.money.Amount;
import dev.sluice.stellar.Memo;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An outgoing Stellar payment. Its amount is held in an escrow under the payout's id until it is
 * confirmed or fails.
 *
 * @param reason why it failed, needs review, or is waiting
 * @param transactionHash the only transaction that can pay it, or the one that did
 * @param ledger the ledger in which it was confirmed
 */
public record Payout(
    String id,
    Order order,
    long createdLedger,
    Instant createdAt,
    Status status,
    @Nullable String reason,
    @Nullable String transactionHash,
    @Nullable Long ledger,
    Effort effort,
    long version,
    @Internal Clearance clearance) {

  /** The prefix of the failure code of a withdrawal whose approval ended without being executed. */
  static final String UNAPPROVED = "approval_";

  /** A payout's status, and the transitions that it allows. */
  public enum Status {
    AWAITING_APPROVAL,
    QUEUED,
    SUBMITTED,
    NEEDS_REVIEW,
    CONFIRMED,
    FAILED;

    boolean canBecome(Status next) {
      return switch (this) {
        case AWAITING_APPROVAL -> next == QUEUED || next == FAILED;
        case QUEUED, SUBMITTED -> next != AWAITING_APPROVAL;
        case NEEDS_REVIEW -> next == QUEUED || next == CONFIRMED || next == FAILED;
        case CONFIRMED, FAILED -> false;
      };
    }
  }

  /**
   * A payout's retry state.
   *
   * @param signings how many transactions it has been in
   * @param strikes how many of them failed, or may have failed, because of it
   * @param bidStroops the fee per operation that its last transaction bid without being included
   */
  public record Effort(int signings, int strikes, long bidStroops, long notBeforeLedger) {
    static final Effort NONE = new Effort(0, 0, 0, 0);

    private static final int MAX_STRIKES = 3;
    private static final int MAX_SIGNINGS = 100;

    boolean isExhausted() {
      return strikes >= MAX_STRIKES || signings >= MAX_SIGNINGS;
    }

    Effort notBefore(long ledger) {
      return new Effort(signings, strikes, bidStroops, ledger);
    }
  }

  public Payout(
      String id,
      Order order,
      long createdLedger,
      Instant createdAt,
      Status status,
      @Nullable String reason,
      @Nullable String transactionHash,
      @Nullable Long ledger,
      Effort effort,
      long version) {
    this(
        id,
        order,
        createdLedger,
        createdAt,
        status,
        reason,
        transactionHash,
        ledger,
        effort,
        version,
        Clearance.NONE);
  }

  /** The operator's fee, which is not part of the order's amount. */
  @Internal
  public Amount fee() {
    return clearance.fee();
  }

  /** What left the source's balance, and returns to it if the payout fails. */
  @Internal
  public Amount debited() {
    return order.amount().plus(fee());
  }

  boolean awaitsRelease() {
    return clearance.review() == Clearance.Review.REQUIRED;
  }

  /**
   * Keeps the version. A caller that changes what users see makes a new version from the result.
   */
  Payout with(Clearance next) {
    return new Payout(
        id,
        order,
        createdLedger,
        createdAt,
        status,
        reason,
        transactionHash,
        ledger,
        effort,
        version,
        next);
  }

  /** One bad destination fails a whole transaction, so a payout suspected of that is sent alone. */
  boolean needsOwnTransaction() {
    return effort.strikes() > 0;
  }

  /** Whether a transaction that was lost in a database restore may have paid it. */
  boolean isInDoubt() {
    return Reasons.RESTORED_BACKUP.equals(reason);
  }

  /** Whether it is queued, and a control keeps it from being signed. */
  boolean isHeld() {
    return status == Status.QUEUED && Reasons.isControl(reason);
  }

  /** Whether it is still waiting for the outcome of the transaction with this hash. */
  boolean awaits(String hash) {
    return hash.equals(transactionHash)
        && (status == Status.SUBMITTED || status == Status.NEEDS_REVIEW);
  }

  Payout submitted(String hash) {
    Effort signed = new Effort(effort.signings() + 1, effort.strikes(), effort.bidStroops(), 0);
    return become(Status.SUBMITTED, null, hash, null, signed);
  }

  /**
   * Call only with proof, or an operator's confirmation, that no earlier transaction can pay it.
   */
  Payout queued(@Nullable String why, Effort next) {
    return become(Status.QUEUED, why, null, null, next);
  }

  Payout waiting(@Nullable String why) {
    return become(status, why, transactionHash, null, effort);
  }

  /** Changes only when it is next tried, which no user sees, so the version stays. */
  Payout postponedTo(long atLedger) {
    return new Payout(
        id,
        order,
        createdLedger,
        createdAt,
        status,
        reason,
        transactionHash,
        ledger,
        effort.notBefore(atLedger),
        version,
        clearance);
  }

  Payout inReview(String why) {
    return become(Status.NEEDS_REVIEW, why, transactionHash, null, effort);
  }

  Payout confirmed(long atLedger) {
    return become(Status.CONFIRMED, null, transactionHash, atLedger, effort);
  }

  /** Confirms it on an operator's statement that this transaction paid it. */
  Payout confirmedBy(String hash, long atLedger) {
    return become(Status.CONFIRMED, null, hash, atLedger, effort);
  }

  Payout failed(String code) {
    return become(Status.FAILED, code, null, null, effort);
  }

  private Payout become(
      Status next,
      @Nullable String why,
      @Nullable String hash,
      @Nullable Long atLedger,
      Effort nextEffort) {
    if (!status.canBecome(next)) {
      throw new IllegalStateException(id + " cannot go from " + status + " to " + next);
    }
    return new Payout(
        id,
        order,
        createdLedger,
        createdAt,
        next,
        why,
        hash,
        atLedger,
        nextEffort,
        version + 1,
        clearance);
  }

  private static String explain(String code) {
    return code.startsWith(UNAPPROVED)
        ? "Its approval has ended as " + code.substring(UNAPPROVED.length()) + "."
        : Reasons.explain(code);
  }

  String[] parties() {
    return order.account() == null ? new String[0] : new String[] {order.account()};
  }

  public JsonObject toJson() {
    Memo memo = order.destination().memo();
    return new Json()
        .put("id", id)
        .put("account", order.account())
        .put("purpose", order.purpose())
        .put("reference", order.reference())
        .put("asset", order.asset())
        .put("amount", order.amount())
        .put("fee", fee())
        .put("destination", order.destination().address())
        .put("memo", memo == null ? null : memo.value())
        .put("memo_type", memo == null ? null : memo.type())
        .put("status", status)
        .put("tx_hash", transactionHash)
        .put("ledger", ledger)
        .put("failure_code", status == Status.FAILED ? reason : null)
        .put("waiting_reason", status == Status.FAILED ? null : reason)
        .put("review", clearance.review())
        .put("detail", reason == null ? null : explain(reason))
        .put("metadata", order.metadata())
        .put("created_at", createdAt)
        .put("version", version)
        .done();
  }
}
