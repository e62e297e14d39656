package dev.sluice.approvals;

import static dev.sluice.testing.Client.object;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import io.vertx.core.json.JsonObject;
import org.junit.jupiter.api.Test;

/** What a shared account's approvers decide about a stream's rate by time and its destination. */
class StreamTermsApprovalTest {
  private final Sandbox site = Sandbox.shared();
  private final ApprovalAccount shared = new ApprovalAccount(site);
  private final Member other = site.memberWith("10", "USDC");

  @Test
  void approversSeeWhereAnAutomaticWithdrawalWouldGo() {
    String stream = open(other, shared.owner());
    String wallet = site.wallet().address();
    shared.share();

    String approval =
        ApprovalAccount.pending(
            shared
                .api()
                .put(
                    stream + "/auto-claim",
                    "every_ledgers",
                    1_000_000,
                    "withdraw",
                    true,
                    "destination",
                    wallet,
                    "memo",
                    "7"));

    JsonObject asked = shared.approver(0).get(approval).ok();
    assertThat(asked.getJsonArray("outlays").getJsonObject(0).getString("to")).isEqualTo(wallet);
    assertThat(asked.getJsonObject("request").getString("memo")).isEqualTo("7");
    assertThat(shared.api().get(stream).ok().getValue("auto_claim")).isNull();
    shared.approveTwice(approval);
    assertThat(shared.api().get(stream).ok().getJsonObject("auto_claim").getString("destination"))
        .isEqualTo(wallet);
    shared.api().delete(stream + "/auto-claim").ok();
  }

  @Test
  void aRaiseIsJudgedAcrossPeriods() {
    String stream = open(shared.owner(), other);
    shared.share();

    ApprovalAccount.pending(
        shared.api().post(stream + "/rate", "rate", object("amount", "1.0000001", "per", "day")));
    shared.api().post(stream + "/rate", "rate", object("amount", "364", "per", "year")).ok();
  }

  private static String open(Member payer, Member recipient) {
    return "/v1/streams/"
        + payer
            .api()
            .post(
                "/v1/streams",
                "recipient",
                recipient.id(),
                "asset",
                "USDC",
                "deposit",
                "5",
                "clock",
                "time",
                "rate",
                object("amount", "30", "per", "month"))
            .created()
            .getString("id");
  }
}
