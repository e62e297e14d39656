package dev.sluice.accounts;

import dev.sluice.Internal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An account's restrictions and KYC status, as set by the operator.
 *
 * @param disabled it cannot sign in or be paid, but its money is kept
 * @param blocked it can sign in, but no money moves to or from it
 * @param allowed it is on the allow list
 * @param pooled its G address is shared by many people, as an exchange's is, so each of its M
 *     addresses counts as a different person
 */
public record Standing(
    boolean disabled,
    boolean blocked,
    boolean allowed,
    Kyc kyc,
    @Nullable Instant kycExpiresAt,
    @Internal boolean pooled) {

  static final Standing NEW = new Standing(false, false, false, Kyc.NONE, null);

  /** The outcome of the operator's identity check, which is made elsewhere. */
  public enum Kyc {
    NONE,
    PENDING,
    APPROVED,
    REJECTED
  }

  public Standing(
      boolean disabled, boolean blocked, boolean allowed, Kyc kyc, @Nullable Instant kycExpiresAt) {
    this(disabled, blocked, allowed, kyc, kycExpiresAt, false);
  }

  public boolean passesKycAt(Instant ledgerTime) {
    return kyc == Kyc.APPROVED && (kycExpiresAt == null || ledgerTime.isBefore(kycExpiresAt));
  }
}
