package dev.sluice.approvals;

import dev.sluice.accounts.Quorum;
import dev.sluice.books.LedgerTime;
import dev.sluice.database.Enums;
import dev.sluice.http.Json;
import dev.sluice.http.Refusal;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A shared account's request, and what its approvers have made of it. */
public record Approval(
    String id,
    ApprovalPreview proposal,
    Status status,
    List<Vote> votes,
    List<String> results,
    @Nullable Failure failure,
    long version) {
  public static final String PREFIX = "apr";

  /** Where an approval stands. Only a pending one can change. */
  public enum Status {
    PENDING,
    EXECUTED,
    /** It was refused when it came to run, or the policy that it was made under is gone. */
    FAILED,
    REJECTED,
    CANCELLED,
    EXPIRED
  }

  record Failure(String code, String detail) {}

  public @Nullable String target() {
    return proposal.sealed().target();
  }

  String account() {
    return proposal.sealed().account();
  }

  String[] parties() {
    List<String> parties = new ArrayList<>(proposal.quorum().approvers());
    parties.add(account());
    return parties.toArray(String[]::new);
  }

  boolean isDueAt(LedgerTime ledger) {
    return status == Status.PENDING && !ledger.closedAt().isBefore(proposal.expiresAt());
  }

  boolean isCarried() {
    return count(Vote.Decision.APPROVE) >= proposal.quorum().threshold();
  }

  /** No single approver has a veto that the threshold does not give, not even on being replaced. */
  boolean isLost() {
    Quorum quorum = proposal.quorum();
    return quorum.approvers().size() - count(Vote.Decision.REJECT) < quorum.threshold();
  }

  void requirePending() {
    if (status != Status.PENDING) {
      throw Refusal.invalidStatus("this approval is already " + Enums.name(status));
    }
  }

  Approval with(Vote vote) {
    if (votes.stream().anyMatch(cast -> cast.approver().equals(vote.approver()))) {
      throw Refusal.conflict(
          "already_voted", "you have voted on this approval, and a vote is final");
    }
    List<Vote> more = new ArrayList<>(votes);
    more.add(vote);
    return new Approval(id, proposal, status, List.copyOf(more), results, failure, version + 1);
  }

  Approval executed(List<String> made) {
    return new Approval(id, proposal, Status.EXECUTED, votes, made, null, version + 1);
  }

  Approval failed(String code, String detail) {
    return new Approval(
        id, proposal, Status.FAILED, votes, results, new Failure(code, detail), version + 1);
  }

  Approval ended(Status end) {
    return new Approval(id, proposal, end, votes, results, null, version + 1);
  }

  /** What is safe in an event: it lacks the request's body. */
  JsonObject toJson() {
    return new Json()
        .put("id", id)
        .put("account", account())
        .put("requested_by", proposal.sealed().requester())
        .put("action", proposal.action())
        .put("target", target())
        .put("status", status)
        .put("outlays", proposal.outlays().stream().map(Outlay::toJson).toList())
        .put("threshold", proposal.quorum().threshold())
        .put("approvers", proposal.quorum().approvers())
        .put("votes", votes.stream().map(Vote::toJson).toList())
        .put("results", results)
        .put("failure_code", failure == null ? null : failure.code())
        .put("failure_detail", failure == null ? null : failure.detail())
        .put("expires_at", proposal.expiresAt())
        .put("created_at", proposal.createdAt())
        .put("version", version)
        .done();
  }

  private long count(Vote.Decision decision) {
    return votes.stream().filter(vote -> vote.decision() == decision).count();
  }
}
