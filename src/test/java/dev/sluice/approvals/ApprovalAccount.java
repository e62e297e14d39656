package dev.sluice.approvals;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.sluice.money.Amount;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Member;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;

/** An account with 1,000 USDC and three approvers. Once its policy is set, two must approve. */
record ApprovalAccount(Installation site, Member owner, List<Member> approvers) {
  static final String POLICY = "/v1/accounts/me/approval-policy";

  ApprovalAccount(Installation site) {
    this(
        site,
        site.memberWith("1000", "USDC"),
        List.of(site.member(), site.member(), site.member()));
  }

  Client api() {
    return owner.api();
  }

  Client approver(int index) {
    return approvers.get(index).api();
  }

  JsonArray ids() {
    return new JsonArray(approvers.stream().map(Member::id).toList());
  }

  void share() {
    api().put(POLICY, "approvers", ids(), "threshold", 2, "expires_in_seconds", 3600).ok();
  }

  /** Casts two approving votes, and returns the approval. */
  @CanIgnoreReturnValue
  JsonObject approveTwice(String approval) {
    approver(0).post(approval + "/approve").ok();
    return approver(1).post(approval + "/approve").ok();
  }

  void expectBalance(String usdc) {
    assertThat(owner.balance("USDC")).isEqualTo(Amount.parse(usdc));
  }

  /** The path of the pending approval that a request created. */
  @CanIgnoreReturnValue
  static String pending(Answer answer) {
    JsonObject json = answer.json();
    if (answer.status() == 201 && "awaiting_approval".equals(json.getString("status"))) {
      return "/v1/approvals/" + json.getString("reference");
    }
    assertThat(answer.status()).as(answer.body()).isEqualTo(202);
    return "/v1/approvals/" + json.getString("id");
  }
}
