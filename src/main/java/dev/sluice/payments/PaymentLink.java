package dev.sluice.payments;

import dev.sluice.Internal;
import dev.sluice.accounts.Account;
import dev.sluice.books.LedgerTime;
import dev.sluice.books.Work;
import dev.sluice.http.Json;
import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import dev.sluice.transfers.Split;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A reusable URL that opens a payment for each customer.
 *
 * @param amount null if the customer chooses
 * @param uses the number of its confirmed payments
 * @param reserved the number of its open payments; each reserves a use, so that the link is never
 *     oversold
 */
public record PaymentLink(
    String id,
    Charge charge,
    @Nullable Amount amount,
    @Nullable Instant expiresAt,
    @Nullable Long maxUses,
    Instant createdAt,
    boolean active,
    long uses,
    long reserved,
    long version,
    @Internal LinkApproval approval) {
  static final String PREFIX = "link";

  @Internal
  public PaymentLink {}

  public PaymentLink(
      String id,
      Charge charge,
      @Nullable Amount amount,
      @Nullable Instant expiresAt,
      @Nullable Long maxUses,
      Instant createdAt,
      boolean active,
      long uses,
      long reserved,
      long version) {
    this(
        id,
        charge,
        amount,
        expiresAt,
        maxUses,
        createdAt,
        active,
        uses,
        reserved,
        version,
        LinkApproval.NONE);
  }

  /** Whether a link opens payments, and why not. */
  public enum Status {
    ACTIVE,
    /** Open payments have reserved all its remaining uses. */
    RESERVED,
    USED_UP,
    EXPIRED,
    DEACTIVATED
  }

  public Status statusAt(LedgerTime ledger) {
    if (!active) {
      return Status.DEACTIVATED;
    }
    if (maxUses != null && uses >= maxUses) {
      return Status.USED_UP;
    }
    if (expiresAt != null && !ledger.closedAt().isBefore(expiresAt)) {
      return Status.EXPIRED;
    }
    return maxUses != null && uses + reserved >= maxUses ? Status.RESERVED : Status.ACTIVE;
  }

  /** Rejects the use of a link that may have expired while the ledger clock has been stopped. */
  @Internal
  public void requireKnownUnexpired(LedgerTime ledger, Instant wallClock) {
    if (expiresAt != null) {
      ledger.requireFreshNear(expiresAt, wallClock);
    }
  }

  /** Whether it opens no payments because of {@link #lacksApproval}, as of the last ledger. */
  @Internal
  public boolean needsApproval() {
    return approval.needed();
  }

  /** Whether the merchant has an approval policy that did not approve the link's splits. */
  boolean lacksApproval(Account merchant) {
    return !charge.splits().isEmpty()
        && merchant.quorum() != null
        && approval.quorumRevision() != merchant.quorumRevision();
  }

  PaymentLink withNeedsApproval(boolean needed) {
    return new PaymentLink(
        id,
        charge,
        amount,
        expiresAt,
        maxUses,
        createdAt,
        active,
        uses,
        reserved,
        version + 1,
        new LinkApproval(approval.quorumRevision(), needed));
  }

  PaymentLink plusCounts(int moreUses, int moreReserved) {
    return with(active, uses + moreUses, reserved + moreReserved);
  }

  PaymentLink deactivated() {
    if (!active) {
      throw Refusal.invalidStatus("this link is already deactivated");
    }
    return with(false, uses, reserved);
  }

  /** Stores the link, emits the event, and returns the link's JSON. */
  JsonObject record(Work work, String eventType) {
    work.put(LinkStore.ROWS, this);
    JsonObject json = toJson(work.ledger());
    work.emit(eventType, json, charge.merchant());
    return json;
  }

  JsonObject toJson(LedgerTime ledger) {
    Details details = charge.details();
    return new Json()
        .put("id", id)
        .put("merchant", charge.merchant())
        .put("url", charge.siteUrl() + "/pay/" + id)
        .put("status", statusAt(ledger))
        .put("needs_approval", needsApproval())
        .put("asset", charge.asset())
        .put("amount", amount)
        .put("description", details.description())
        .put("reference", details.reference())
        .put("metadata", details.metadata())
        .put("return_url", details.returnUrl())
        .put("splits", charge.splits().stream().map(Split::termsJson).toList())
        .put("expires_at", expiresAt)
        .put("max_uses", maxUses)
        .put("uses", uses)
        .put("reserved", reserved)
        .put("created_at", createdAt)
        .put("version", version)
        .done();
  }

  private PaymentLink with(boolean isActive, long used, long open) {
    return new PaymentLink(
        id,
        charge,
        amount,
        expiresAt,
        maxUses,
        createdAt,
        isActive,
        used,
        open,
        version + 1,
        approval);
  }
}
