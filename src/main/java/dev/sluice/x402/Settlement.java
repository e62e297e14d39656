package dev.sluice.x402;

import dev.sluice.limits.FeeBudget;
import dev.sluice.payouts.Sponsored;
import io.vertx.core.json.JsonObject;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How a settlement ended, in the protocol's terms.
 *
 * @param reason null if the payment was made
 * @param transaction its hash, or empty if none was signed
 */
public record Settlement(
    @Nullable String reason, @Nullable String message, @Nullable String payer, String transaction) {
  private static final String PENDING = "settlement_pending";

  public static Settlement refused(Invalid invalid) {
    return new Settlement(invalid.reason(), invalid.message(), invalid.payer(), "");
  }

  static Settlement of(Sponsored transfer) {
    String payer = transfer.terms().payer();
    String hash = Objects.requireNonNullElse(transfer.transactionHash(), "");
    return switch (transfer.status()) {
      case SETTLED -> new Settlement(null, null, payer, hash);
      case FAILED ->
          hash.isEmpty()
              ? new Settlement(
                  "settle_exact_stellar_" + transfer.reason(),
                  FeeBudget.EXCEEDED.equals(transfer.reason())
                      ? Invalid.overBudget().message()
                      : "it was not sent in time, and nothing was charged; sign a new payment",
                  payer,
                  hash)
              : new Settlement(
                  "settle_exact_stellar_transaction_failed",
                  "the network did not make the transfer: " + transfer.reason(),
                  payer,
                  hash);
      case RESERVED, QUEUED, SUBMITTED, UNKNOWN ->
          new Settlement(
              PENDING, "the outcome of " + transfer.id() + " is not known yet", payer, hash);
    };
  }

  /** What a repeated request gets in place of this success, once another has been told of it. */
  Settlement alreadyReported() {
    return new Settlement(
        Invalid.used().reason(),
        "this payment has settled, and its success was reported to another request",
        payer,
        transaction);
  }

  /** What a request gets in place of this success, if it could not record that it reports it. */
  Settlement unrecorded() {
    return new Settlement(
        PENDING, "the outcome could not be recorded; ask again", payer, transaction);
  }

  public boolean succeeded() {
    return reason == null;
  }

  /** Whether the payer may have been charged, or may yet be. */
  public boolean isPending() {
    return PENDING.equals(reason);
  }

  public JsonObject toJson(String network) {
    JsonObject json =
        JsonObject.of("success", succeeded(), "transaction", transaction, "network", network);
    if (reason != null) {
      json.put("errorReason", reason).put("errorMessage", message);
    }
    return payer == null ? json : json.put("payer", payer);
  }
}
