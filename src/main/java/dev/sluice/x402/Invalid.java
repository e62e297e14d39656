package dev.sluice.x402;

import dev.sluice.limits.FeeBudget;
import org.jspecify.annotations.Nullable;

/** A payment rejection, with the protocol's reason code and a readable message. */
public final class Invalid extends RuntimeException {
  private static final String PAYLOAD_PREFIX = "invalid_exact_stellar_payload_";

  private final String reason;
  private final @Nullable String payer;

  public Invalid(String reason, String message) {
    this(reason, message, null);
  }

  private Invalid(String reason, String message, @Nullable String payer) {
    super(message, null, false, false);
    this.reason = reason;
    this.payer = payer;
  }

  /** An error in the transaction, with the reason code that the reference facilitator uses. */
  static Invalid payload(String code, String message) {
    return new Invalid(PAYLOAD_PREFIX + code, message);
  }

  public static Invalid used() {
    return payload("authorization_used", "this authorization has been used; sign a new one");
  }

  static Invalid overBudget() {
    return new Invalid(
        FeeBudget.EXCEEDED, "the account has used up its daily budget for network fees");
  }

  Invalid by(String address) {
    return new Invalid(reason, message(), address);
  }

  public String reason() {
    return reason;
  }

  public String message() {
    return String.valueOf(getMessage());
  }

  @Nullable String payer() {
    return payer;
  }
}
