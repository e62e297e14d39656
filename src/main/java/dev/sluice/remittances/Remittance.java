package dev.sluice.remittances;

import dev.sluice.Internal;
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

/**
 * Money held in escrow, under the remittance's id, until it is paid to the agent or refunded.
 *
 * @param history every step, including those of complaints, which come after the final one
 * @param newCommitments the pickup codes that replaced the one in {@code terms}, oldest first
 * @param droppedSteps how many steps were taken out of {@code history} to bound its length
 */
public record Remittance(
    String id,
    Terms terms,
    Status status,
    List<Step> history,
    @Internal List<Commitment> newCommitments,
    @Internal long droppedSteps) {
  public static final String PREFIX = "rem";

  /** An admin can remove and register an agent any number of times. */
  private static final int MAX_REMOVALS_KEPT = 5;

  @Internal
  public Remittance {}

  public Remittance(String id, Terms terms, Status status, List<Step> history) {
    this(id, terms, status, history, List.of(), 0);
  }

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
          default -> null;
        };
    if (next == null ? !allowsWithoutChange(step.kind()) : !status.canBecome(next)) {
      throw new IllegalStateException(id + " is " + status + " and cannot be " + step.kind());
    }
    List<Step> longer = new ArrayList<>(history);
    longer.add(step);
    if (step.kind() == Step.Kind.AGENT_REMOVED && count(step.kind()) >= MAX_REMOVALS_KEPT) {
      dropOldest(longer, Step.Kind.AGENT_REMOVED);
      dropOldest(longer, Step.Kind.AGENT_RESTORED);
    }
    return new Remittance(
        id,
        terms,
        next == null ? status : next,
        List.copyOf(longer),
        newCommitments,
        version() + 1 - longer.size());
  }

  private static void dropOldest(List<Step> steps, Step.Kind kind) {
    steps.stream().filter(step -> step.kind() == kind).findFirst().ifPresent(steps::remove);
  }

  long version() {
    return history.size() + droppedSteps;
  }

  private boolean allowsWithoutChange(Step.Kind kind) {
    return switch (kind) {
      case COMPLAINT_FILED, COMPLAINT_CLOSED -> status == Status.COMPLETED;
      case STATEMENT_ADDED -> !status.isFinal() || hasOpenComplaint();
      default -> !status.isFinal();
    };
  }

  Remittance withNewCommitment(Commitment commitment) {
    List<Commitment> more = new ArrayList<>(newCommitments);
    more.add(commitment);
    return new Remittance(id, terms, status, history, List.copyOf(more), droppedSteps);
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

  /** Whether its agent cancelled it. */
  @Internal
  public boolean isDeclined() {
    return count(Step.Kind.DECLINED) > 0;
  }

  /** Whether it is pending, and its sender has been told that its agent was removed. */
  boolean isAgentRemoved() {
    return status == Status.PENDING
        && count(Step.Kind.AGENT_REMOVED) > count(Step.Kind.AGENT_RESTORED);
  }

  /** Whether it is open, and its pickup code has no tries left. */
  boolean isLocked() {
    return !status.isFinal() && proofTriesLeft() == 0;
  }

  boolean hasOpenComplaint() {
    return count(Step.Kind.COMPLAINT_FILED) > count(Step.Kind.COMPLAINT_CLOSED);
  }

  /** Whether its agent completed it, and not an operator or a sender who conceded. */
  public boolean isConfirmedByAgent() {
    return status == Status.COMPLETED && terms.agent().equals(lastEscrowStep().actor());
  }

  /** The reference that the agent gave on confirming. It is stored as that step's reason. */
  public @Nullable String bankReference() {
    return isConfirmedByAgent() ? lastEscrowStep().reason() : null;
  }

  boolean needsReview() {
    return status == Status.PROCESSING && (isDisputed() || isOverdue());
  }

  int proofTriesLeft() {
    return new PickupCodes(this).triesLeft();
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

  /** The history without complaints. Once the remittance has ended, it never changes. */
  List<Step> escrowSteps() {
    for (int index = 0; index < history.size(); index++) {
      if (history.get(index).kind() == Step.Kind.COMPLAINT_FILED) {
        return history.subList(0, index);
      }
    }
    return history;
  }

  Step lastEscrowStep() {
    return history.get(escrowSteps().size() - 1);
  }

  private @Nullable String reason() {
    int index = escrowSteps().size() - 1;
    while (history.get(index).kind().keepsReason()) {
      index--;
    }
    return history.get(index).reason();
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
        .put("commission_bps", terms.commissionRate())
        .put("commission", terms.commission())
        .put("currency", terms.corridor().currency())
        .put("country", terms.corridor().country())
        .put("not_before", terms.notBefore())
        .put("expires_at", terms.expiresAt())
        .put("proof_required", terms.commitment() != null)
        .put("proof_tries_left", terms.commitment() == null ? null : proofTriesLeft())
        .put("proof_accepted", count(Step.Kind.PROOF_ACCEPTED) > 0)
        .put("locked", isLocked())
        .put("declined", isDeclined())
        .put("agent_removed", isAgentRemoved())
        .put("complaint_open", hasOpenComplaint())
        .put("disputed", isDisputed())
        .put("overdue", isOverdue())
        .put("needs_review", needsReview())
        .put("reason", reason())
        .put("purpose", terms.funding().purpose())
        .put("reference", terms.funding().reference())
        .put("metadata", terms.metadata())
        .put("created_at", terms.createdAt())
        .put("version", version())
        .done();
  }

  int count(Step.Kind kind) {
    int count = 0;
    for (Step step : history) {
      count += step.kind() == kind ? 1 : 0;
    }
    return count;
  }
}
