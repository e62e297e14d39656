package dev.sluice.payouts;

import dev.sluice.database.Signal;
import dev.sluice.http.Json;
import io.vertx.core.json.JsonObject;
import java.math.BigInteger;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A fee-sponsored x402 transfer: the payer authorizes it, and a channel account submits it at the
 * operator's cost. The API calls it an x402 payment. It moves nothing in the internal ledger.
 *
 * @param dueAt when it stops waiting for its upstream call or for a channel, by the wall clock
 * @param cargo the transaction's contents, present only while it is queued
 * @param reason why it was not settled
 */
public record Sponsored(
    String id,
    Terms terms,
    Status status,
    Instant dueAt,
    @Nullable Cargo cargo,
    @Nullable String reason,
    @Nullable String transactionHash,
    @Nullable Long ledger,
    Instant createdAt) {
  public static final String PREFIX = "xpay";

  /** Signals that a sponsored transfer has ended, with any outcome. */
  public static final Signal ENDED = new Signal("sponsored.ended");

  /**
   * Who pays whom, and for what.
   *
   * @param account the one that asked for the settlement, or that owns the paywall
   * @param amount in the token's smallest unit
   * @param request the method and path of a call to a paywall
   */
  public record Terms(
      String account,
      String payer,
      long nonce,
      String payTo,
      String contract,
      BigInteger amount,
      @Nullable String paywall,
      @Nullable String request) {
    /**
     * The payer and nonce, which the network also accepts only once. The signature cannot be the
     * key, because it has several encodings.
     */
    public String replayKey() {
      return Sponsored.replayKey(payer, nonce);
    }
  }

  /** The transaction's operation and resources, and its total fee bid. */
  public record Cargo(String operation, String resources, long feeStroops) {}

  /** A sponsored transfer's status. */
  public enum Status {
    /** Its authorization is reserved while the call that it pays for runs. */
    RESERVED,
    QUEUED,
    SUBMITTED,
    SETTLED,
    /** Sluice did not, and will not, charge the payer. */
    FAILED,
    /** The node lacks the history to say whether its transaction applied. */
    UNKNOWN;

    boolean isWaiting() {
      return this == RESERVED || this == QUEUED;
    }

    public boolean hasEnded() {
      return !isWaiting() && this != SUBMITTED;
    }
  }

  public static String replayKey(String payer, long nonce) {
    return payer + " " + nonce;
  }

  public JsonObject toJson() {
    return new Json()
        .put("id", id)
        .put("account", terms.account())
        .put("paywall", terms.paywall())
        .put("request", terms.request())
        .put("payer", terms.payer())
        .put("pay_to", terms.payTo())
        .put("contract", terms.contract())
        .put("units", terms.amount().toString())
        .put("status", status)
        .put("failure_code", reason)
        .put("tx_hash", transactionHash)
        .put("ledger", ledger)
        .put("created_at", createdAt)
        .done();
  }

  Sponsored queued(Cargo contents, Instant until) {
    return new Sponsored(id, terms, Status.QUEUED, until, contents, null, null, null, createdAt);
  }

  Sponsored submitted(String hash) {
    return new Sponsored(id, terms, Status.SUBMITTED, dueAt, null, null, hash, null, createdAt);
  }

  Sponsored ended(Status end, @Nullable String why, @Nullable Long inLedger) {
    return new Sponsored(id, terms, end, dueAt, null, why, transactionHash, inLedger, createdAt);
  }
}
