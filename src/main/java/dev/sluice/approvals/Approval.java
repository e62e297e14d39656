package dev.sluice.approvals;

import dev.sluice.accounts.Account;
import dev.sluice.accounts.Quorum;
import dev.sluice.books.LedgerTime;
import dev.sluice.database.Enums;
import dev.sluice.http.Json;
import dev.sluice.http.Refusal;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A request that needs approval, with its votes and its outcome. */
public record Approval(
    String id,
    Proposal proposal,
    Status status,
    List<Vote> votes,
    List<String> results,
    @Nullable Failure failure,
    long version) {
  public static final String PREFIX = "apr";

  /** An approval's status. Only a pending approval can change. */
  public enum Status {
    PENDING,
    EXECUTED,
    /** The request was rejected when it ran, or the account's approval policy has changed. */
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

  /** Whether it is pending under a policy that its account has replaced or removed. */
  boolean isOutdatedFor(Account owner) {
    return status == Status.PENDING && !proposal.quorum().equals(owner.quorum());
  }

  Approval outdated() {
    return failed("policy_changed", "the account's policy has changed since; request it again");
  }

  boolean hasEnoughApprovals() {
    return count(Vote.Decision.APPROVE) >= proposal.quorum().threshold();
  }

  /**
   * Whether so many have rejected it that the threshold cannot be reached. An approver has no other
   * veto, even over a request to replace that approver.
   */
  boolean cannotReachThreshold() {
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

  /** Leaves out the request's body, so that it is safe to put in an event. */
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
