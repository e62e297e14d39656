package dev.sluice.approvals;

import dev.sluice.accounts.Account;
import dev.sluice.accounts.AccountStore;
import dev.sluice.accounts.Identities;
import dev.sluice.accounts.Party;
import dev.sluice.accounts.Quorum;
import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Fields;
import dev.sluice.http.Json;
import dev.sluice.http.Refusal;
import dev.sluice.stellar.Custody;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Sets an account's approval policy, or removes it if there are no approvers. Returns the policy as
 * the API shows it.
 */
record SetApprovalPolicy(String account, List<Party> approvers, int threshold, Duration lifetime)
    implements Command<JsonObject> {
  private static final int MAX_APPROVERS = 20;
  private static final Duration MIN_LIFETIME = Duration.ofMinutes(1);
  private static final Duration DEFAULT_LIFETIME = Duration.ofDays(7);
  private static final Duration MAX_LIFETIME = Duration.ofDays(90);

  static SetApprovalPolicy read(String account, Fields body, Custody custody) {
    List<Party> approvers =
        body.strings("approvers", MAX_APPROVERS, text -> Party.parse("approvers", text, custody));
    if (approvers.isEmpty()) {
      throw body.invalid("approvers", "must name 1 to " + MAX_APPROVERS + " accounts");
    }
    return new SetApprovalPolicy(
        account,
        approvers,
        body.number("threshold", 1, approvers.size())
            .orElseThrow(() -> body.missing("threshold"))
            .intValue(),
        body.number("expires_in_seconds", MIN_LIFETIME.toSeconds(), MAX_LIFETIME.toSeconds())
            .map(Duration::ofSeconds)
            .orElse(DEFAULT_LIFETIME));
  }

  static SetApprovalPolicy none(String account) {
    return new SetApprovalPolicy(account, List.of(), 0, Duration.ZERO);
  }

  static JsonObject view(Account owner) {
    Optional<Quorum> quorum = Optional.ofNullable(owner.quorum());
    return new Json()
        .put("account", owner.id())
        .put("approvers", quorum.map(Quorum::approvers).orElse(List.of()))
        .put("threshold", quorum.map(Quorum::threshold).orElse(0))
        .put("expires_in_seconds", quorum.map(set -> set.lifetime().toSeconds()).orElse(null))
        .done();
  }

  @Override
  public void declare(Needs needs) {
    approvers.forEach(approver -> approver.declare(needs));
    // Gate reads the policy through BY_ID, as it does for every other action.
    needs.row(AccountStore.BY_ID, account);
    needs.row(AccountStore.LOCKED, account);
  }

  @Override
  public JsonObject apply(Work work) {
    Account before =
        work.find(AccountStore.LOCKED, account).orElseThrow(() -> Refusal.notFound("account"));
    Quorum quorum =
        approvers.isEmpty()
            ? null
            : new Quorum(resolve(work), threshold, lifetime, before.quorumRevision());
    if (Objects.equals(quorum, before.quorum())) {
      return view(before);
    }
    requireDifferentPeople(work);
    before.requireApproval(work);
    // The account's version never repeats, so a policy that is set again revives no old approval.
    Account after =
        before.withQuorum(quorum == null ? null : quorum.withRevision(before.version() + 1));
    after.recordUpdate(work);
    List<String> recipients = new ArrayList<>(List.of(account));
    for (Account version : List.of(before, after)) {
      Optional.ofNullable(version.quorum()).ifPresent(set -> recipients.addAll(set.approvers()));
    }
    work.emit(
        quorum == null ? "approval_policy.removed" : "approval_policy.set",
        view(after),
        recipients.toArray(String[]::new));
    return view(after);
  }

  private List<String> resolve(Work work) {
    List<Account> named = approvers.stream().map(approver -> approver.resolve(work)).toList();
    List<String> ids = named.stream().map(Account::id).distinct().toList();
    if (ids.size() < named.size()) {
      throw Refusal.rule("duplicate_approver", "approvers names one account twice");
    }
    if (ids.contains(account)) {
      throw Refusal.rule(
          "same_account", "approvers names the shared account, whose keys only make requests");
    }
    if (named.stream().anyMatch(approver -> approver.standing().disabled())) {
      throw Refusal.rule(
          "account_disabled", "approvers names a disabled account, which could not vote");
    }
    return ids;
  }

  private void requireDifferentPeople(Work work) {
    List<String> people =
        approvers.stream()
            .map(approver -> Identities.of(work, approver.resolve(work)).person())
            .toList();
    if (Set.copyOf(people).size() < people.size()) {
      throw Refusal.rule(
          "duplicate_approver", "approvers names two accounts that one Stellar key controls");
    }
    if (people.contains(Identities.of(work, account).person())) {
      throw Refusal.rule(
          "same_account",
          "approvers names an account that the shared account's own Stellar key controls");
    }
  }
}
