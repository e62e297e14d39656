package dev.sluice.approvals;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.accounts.KeyHolder;
import dev.sluice.payments.Shop;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Member;
import java.util.List;
import org.junit.jupiter.api.Test;

/** An approver is a person, whichever of its accounts votes. */
class ApproverIdentityTest {
  private final Installation site = Shop.sandbox();
  private final ApprovalAccount shared = new ApprovalAccount(site);
  private final KeyHolder holder = new KeyHolder(site);
  private final Member first = holder.withMemo(1);
  private final Member second = holder.withMemo(2);

  @Test
  void aPolicyCannotNameOneKeyTwiceOrItsOwnKey() {
    setPolicy(first.id(), second.id()).refused(422, "duplicate_approver");
    setPolicy(holder.base().id(), holder.muxed(9)).refused(422, "duplicate_approver");
    setPolicy(first.id(), new KeyHolder(site, shared.owner()).muxed(1))
        .refused(422, "same_account");
  }

  @Test
  void oneKeyCountsOnceUnlessItsAddressIsPooled() {
    holder.set("pooled", true);
    setPolicy(first.id(), second.id()).ok();
    holder.set("pooled", false);
    String approval = request();

    first.api().post(approval + "/approve").ok();
    second.api().post(approval + "/approve").refused(409, "already_voted");
    shared.expectBalance("1000");

    holder.set("pooled", true);
    second.api().post(approval + "/approve").ok();
    shared.expectBalance("999");
  }

  @Test
  void aBlockedApproverCannotApprove() {
    setPolicy(first.id(), shared.approvers().get(0).id()).ok();
    String approval = request();
    holder.set("blocked", true);

    first.api().post(approval + "/approve").refused(422, "account_blocked");
    assertThat(first.api().post(approval + "/reject").ok().getString("status"))
        .isEqualTo("rejected");
  }

  private Answer setPolicy(String... approvers) {
    return shared
        .api()
        .put(ApprovalAccount.POLICY, "approvers", List.of(approvers), "threshold", 2);
  }

  private String request() {
    return ApprovalAccount.pending(
        shared
            .api()
            .post("/v1/transfers", "to", site.member().id(), "asset", "USDC", "amount", "1"));
  }
}
