package dev.sluice.approvals;

import static dev.sluice.approvals.ApprovalAccount.pending;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Sandbox;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import org.junit.jupiter.api.Test;

/** What an approver, who can read nothing else of the account, learns from an approval. */
class ApprovalViewTest {
  private static final Sandbox SITE = Sandbox.shared();

  private final ApprovalAccount account = new ApprovalAccount(SITE);
  private final Client approver = account.approver(2);

  @Test
  void anApprovedWithdrawalThatFailsSaysSo() {
    account.share();
    Answer asked =
        account
            .api()
            .post(
                "/v1/withdrawals",
                "asset",
                "USDC",
                "amount",
                "5",
                "destination",
                SITE.wallet().address());
    String approval = pending(asked);
    String id = asked.json().getString("id");
    account.approveTwice(approval);
    SITE.closeLedgersUntil("/v1/withdrawals/" + id, "failed");

    JsonArray failed =
        JsonArray.of(JsonObject.of("id", id, "status", "failed", "failure_code", "no_destination"));
    assertThat(approver.get(approval).ok().getJsonArray("outcomes")).isEqualTo(failed);
    assertThat(approver.list("/v1/approvals").get(0).getJsonArray("outcomes")).isEqualTo(failed);
  }

  @Test
  void aChangeOfTermsKeepsTheOldOnes() {
    String stream =
        account
            .api()
            .post(
                "/v1/streams",
                "recipient",
                SITE.member().id(),
                "asset",
                "USDC",
                "rate_per_ledger",
                "0.001",
                "deposit",
                "100",
                "metadata",
                JsonObject.of("private", "yes"))
            .created()
            .getString("id");
    account.api().put("/v1/settlement-schedules/USDC", "every_seconds", 86400).ok();
    account.share();
    String rise =
        pending(account.api().post("/v1/streams/" + stream + "/rate", "rate_per_ledger", "0.002"));
    account.approveTwice(rise);

    assertThat(before(rise).getString("rate_per_ledger")).isEqualTo("0.0010000");
    assertThat(before(rise).fieldNames()).doesNotContain("metadata");
    assertThat(
            before(
                    pending(
                        account.api().put("/v1/settlement-schedules/USDC", "every_seconds", 3600)))
                .getInteger("every_seconds"))
        .isEqualTo(86400);
    assertThat(
            before(pending(account.api().delete(ApprovalAccount.POLICY))).getInteger("threshold"))
        .isEqualTo(2);
  }

  private JsonObject before(String approval) {
    return approver.get(approval).ok().getJsonObject("before");
  }
}
