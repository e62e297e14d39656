package dev.sluice.remittances;

import dev.sluice.http.Caller;
import dev.sluice.http.Json;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Money held in escrow, under the remittance's id, until it is paid to the agent or refunded. */
public record Remittance(String id, Terms terms, Status status, List<Step> history) {
  public static final String PREFIX = "rem";

  /** Few enough that a six-digit code cannot be guessed. */
  static final int MAX_WRONG_PROOFS = 5;

  /** The states of a remittance. {@code canBecome} lists the allowed transitions. */
  public enum Status {
    PENDING,
    PROCESSING,
    COMPLETED,
    CANCELLED,
    FAILED;

    boolean canBecome(Status next) {
      return switch (this) {
        case PENDING -> next == PROCESSING || next == CANCELLED;
        case PROCESSING -> next == COMPLETED || next == FAILED;
        case COMPLETED, CANCELLED, FAILED -> false;
      };
    }

    public boolean isFinal() {
      return this != PENDING && this != PROCESSING;
    }
  }

  /** Appends a step to the history. Only a step that is named after a status changes the status. */
  Remittance after(Step step) {
    Status next =
        switch (step.kind()) {
          case CREATED -> Status.PENDING;
          case PROCESSING -> Status.PROCESSING;
          case COMPLETED -> Status.COMPLETED;
          case CANCELLED -> Status.CANCELLED;
          case FAILED -> Status.FAILED;
          case PROOF_REJECTED, OVERDUE, DISPUTED, RESOLVED -> null;
        };
    if (next == null ? status.isFinal() : !status.canBecome(next)) {
      throw new IllegalStateException(id + " is " + status + " and cannot be " + step.kind());
    }
    List<Step> longer = new ArrayList<>(history);
    longer.add(step);
    return new Remittance(id, terms, next == null ? status : next, List.copyOf(longer));
  }

  public Asset asset() {
    return terms.quote().asset();
  }

  public Amount amount() {
    return terms.quote().amount();
  }

  /** Like {@link #isOverdue}, it stays true once the remittance has ended. */
  public boolean isDisputed() {
    return count(Step.Kind.DISPUTED) > 0;
  }

  public boolean isOverdue() {
    return count(Step.Kind.OVERDUE) > 0;
  }

  /** Whether its deadline cancelled it. */
  public boolean hasExpired() {
    return status == Status.CANCELLED && lastStep().actor() == null;
  }

  /** Whether its agent completed it, and not an operator. */
  public boolean isConfirmedByAgent() {
    return status == Status.COMPLETED && terms.agent().equals(lastStep().actor());
  }

  /** The reference that the agent gave on confirming. It is stored as that step's reason. */
  public @Nullable String bankReference() {
    return isConfirmedByAgent() ? lastStep().reason() : null;
  }

  boolean needsReview() {
    return status == Status.PROCESSING && (isDisputed() || isOverdue());
  }

  int proofTriesLeft() {
    return MAX_WRONG_PROOFS - count(Step.Kind.PROOF_REJECTED);
  }

  /** The deadline, or empty if there is none, it has been applied, or the remittance has ended. */
  Optional<Instant> dueAt() {
    return status.isFinal() || isOverdue()
        ? Optional.empty()
        : Optional.ofNullable(terms.expiresAt());
  }

  boolean isDueAt(Instant ledgerTime) {
    return dueAt().filter(deadline -> !ledgerTime.isBefore(deadline)).isPresent();
  }

  Step lastStep() {
    return history.get(history.size() - 1);
  }

  boolean isVisibleTo(Caller caller) {
    return caller.sees(terms.sender(), terms.agent());
  }

  /**
   * The representation that is safe for events and logs: it omits the beneficiary and the pickup
   * code hash.
   */
  public JsonObject toJson() {
    Json head =
        new Json()
            .put("id", id)
            .put("status", status)
            .put("sender", terms.sender())
            .put("agent", terms.agent());
    return terms
        .quote()
        .addTo(head)
        .put("currency", terms.corridor().currency())
        .put("country", terms.corridor().country())
        .put("not_before", terms.notBefore())
        .put("expires_at", terms.expiresAt())
        .put("proof_required", terms.commitment() != null)
        .put("proof_tries_left", terms.commitment() == null ? null : proofTriesLeft())
        .put("disputed", isDisputed())
        .put("overdue", isOverdue())
        .put("needs_review", needsReview())
        .put("reason", lastStep().reason())
        .put("purpose", terms.funding().purpose())
        .put("reference", terms.funding().reference())
        .put("metadata", terms.metadata())
        .put("created_at", terms.createdAt())
        .put("version", history.size())
        .done();
  }

  private int count(Step.Kind kind) {
    int count = 0;
    for (Step step : history) {
      count += step.kind() == kind ? 1 : 0;
    }
    return count;
  }
}
