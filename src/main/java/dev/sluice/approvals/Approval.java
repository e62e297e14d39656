package dev.sluice.approvals;

import dev.sluice.Internal;
import dev.sluice.accounts.Account;
import dev.sluice.accounts.Quorum;
import dev.sluice.books.LedgerTime;
import dev.sluice.database.Enums;
import dev.sluice.http.Json;
import dev.sluice.http.Refusal;
import dev.sluice.http.SavedCall;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A request that needs approval, with its votes and its outcome.
 *
 * @param sealedResponse the encrypted response to an admin's request, while it holds a secret that
 *     has not been collected
 */
public record Approval(
    String id,
    Proposal proposal,
    Status status,
    List<Vote> votes,
    List<String> results,
    @Nullable Failure failure,
    long version,
    @Internal @Nullable Buffer sealedResponse) {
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

  public Approval(
      String id,
      Proposal proposal,
      Status status,
      List<Vote> votes,
      List<String> results,
      @Nullable Failure failure,
      long version) {
    this(id, proposal, status, votes, results, failure, version, null);
  }

  /** The request, if it is an admin's and waits for a second admin. */
  Optional<SavedCall> adminRequest() {
    return proposal.action().equals(AdminRequests.ACTION)
        ? Optional.of(SavedCall.decode(proposal.sealed().pinned()))
        : Optional.empty();
  }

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
    return status == Status.PENDING
        && adminRequest().isEmpty()
        && !proposal.quorum().equals(owner.quorum());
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

  Approval withResponse(@Nullable Buffer sealed, long nextVersion) {
    return new Approval(id, proposal, status, votes, results, failure, nextVersion, sealed);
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
        .put("admin_request", adminRequest().map(this::toJson).orElse(null))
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

  private JsonObject toJson(SavedCall request) {
    return new Json()
        .put("operation", request.operation())
        .put("method", request.method())
        .put("path", request.path() + (request.query() == null ? "" : "?" + request.query()))
        .put("if_match", request.headers().getString("If-Match"))
        .put(
            "key",
            request.caller().is(request.caller().credential())
                ? null
                : request.caller().credential())
        .put("secret_waiting", sealedResponse != null)
        .done();
  }

  private long count(Vote.Decision decision) {
    return votes.stream().filter(vote -> vote.decision() == decision).count();
  }
}
