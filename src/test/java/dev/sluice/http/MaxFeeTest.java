package dev.sluice.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.sluice.money.Amount;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import io.vertx.core.json.JsonObject;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** No request is charged more than its {@code max_fee}. */
class MaxFeeTest {
  private static final Sandbox SITE = new Sandbox();

  private final Member member = SITE.memberWith("1000", "USDC");
  private final Member agent = SITE.member();

  @BeforeEach
  void chargeTenPercent() {
    SITE.admin().post("/v1/agents", "account", agent.id()).created();
    setFees(1000);
  }

  @AfterAll
  static void stop() {
    SITE.close();
  }

  @Test
  void aMerchantCanReadTheRateOfItsNextCharge() {
    assertThat(member.api().get("/v1/accounts/me/payment-settings").ok().getInteger("fee_bps"))
        .isEqualTo(1000);
  }

  @Test
  void eachRequestThatIsChargedStopsOneStroopBelowItsFee() {
    JsonObject line = JsonObject.of("description", "Tea", "quantity", 1, "unit_amount", "100");
    assertFee("10", "/v1/remittances", remittance());
    assertFee("10", "/v1/invoices", JsonObject.of("asset", "USDC", "line_items", List.of(line)));
    String paid = "/v1/payments/" + assertFee("10", "/v1/payments", charge()).getString("id");
    SITE.memberWith("100", "USDC").api().post(paid + "/pay").ok();
    assertFee("1", paid + "/refunds", JsonObject.of("amount", "10", "reason", "Broken"));
    assertFee(
        "8",
        "/v1/settlements",
        JsonObject.of(
            "asset",
            "USDC",
            "agent",
            agent.id(),
            "currency",
            "MXN",
            "rate",
            "17",
            "beneficiary",
            JsonObject.of("iban", "1")));

    JsonObject underpaid = send(member.api(), "/v1/payments", charge()).created();
    String path = "/v1/payments/" + underpaid.getString("id");
    SITE.fund(underpaid.getJsonObject("deposit").getString("address"), "USDC", "20");
    SITE.closeLedgersUntil(path, "received", "20.0000000");
    assertFee("2", path + "/accept", new JsonObject());
  }

  @Test
  void claimThatWithdrawsIsHeldToItsWithdrawalFee() {
    SITE.admin().put("/v1/assets/USDC/withdrawal-rules/" + member.id(), "fee", "0.5").ok();
    JsonObject stream =
        SITE.memberWith("9", "USDC")
            .api()
            .post(
                "/v1/streams",
                "recipient",
                member.id(),
                "asset",
                "USDC",
                "deposit",
                "9",
                "rate_per_ledger",
                "9")
            .created();
    SITE.ledgers(1);

    assertFee(
        "0.5", "/v1/streams/" + stream.getString("id") + "/claim", JsonObject.of("withdraw", true));
  }

  @Test
  void integratorsFeeCountsAndOneItemStopsAWholeBatch() {
    String integrator = SITE.member().id();
    SITE.admin().post("/v1/integrators", "account", integrator, "fee_bps", 100).created();
    JsonObject dear = remittance().put("integrator", integrator).put("max_fee", "10");

    JsonObject problem =
        member
            .api()
            .post(
                "/v1/remittances/batch",
                "remittances",
                List.of(remittance().put("max_fee", "10"), dear))
            .refused(409, "fee_changed");

    assertThat(problem.getString("detail")).startsWith("remittances[1]: the fee is 11.0");
    assertThat(member.balance("USDC")).isEqualTo(Amount.parse("1000"));
  }

  @Test
  void storedResponseIsReplayedBeforeTheFeeIsChecked() {
    Client once = member.api().once("send");
    JsonObject body = remittance().put("max_fee", "10");
    JsonObject first = send(once, "/v1/remittances", body).created();
    setFees(2000);

    assertThat(send(once, "/v1/remittances", body).created()).isEqualTo(first);
    assertThat(member.balance("USDC")).isEqualTo(Amount.parse("900"));
  }

  @Test
  void sharedAccountsRequestIsCheckedWhenItIsMadeAndWhenItRuns() {
    Member approver = SITE.member();
    member
        .api()
        .put("/v1/accounts/me/approval-policy", "approvers", List.of(approver.id()), "threshold", 1)
        .ok();
    send(member.api(), "/v1/remittances", remittance().put("max_fee", "0"))
        .refused(409, "fee_changed");
    Answer asked = send(member.api(), "/v1/remittances", remittance().put("max_fee", "10"));
    setFees(2000);

    JsonObject ended =
        approver.api().post("/v1/approvals/" + asked.json().getString("id") + "/approve").ok();

    assertThat(ended.getString("failure_code")).isEqualTo("fee_changed");
    assertThat(member.balance("USDC")).isEqualTo(Amount.parse("1000"));
  }

  @CanIgnoreReturnValue
  private JsonObject assertFee(String fee, String path, JsonObject body) {
    Amount before = member.balance("USDC");
    String less = Amount.parse(fee).minus(new Amount(1)).toString();
    send(member.api(), path, body.put("max_fee", less)).refused(409, "fee_changed");
    assertThat(member.balance("USDC")).isEqualTo(before);

    Answer done = send(member.api(), path, body.put("max_fee", fee));
    assertThat(done.status()).as(done.body()).isBetween(200, 201);
    return done.json();
  }

  private JsonObject remittance() {
    return charge().put("agent", agent.id());
  }

  private static JsonObject charge() {
    return JsonObject.of("asset", "USDC", "amount", "100");
  }

  private static Answer send(Client client, String path, JsonObject body) {
    return client.send("POST", path, body.encode());
  }

  private static void setFees(int bps) {
    SITE.admin()
        .patch(
            "/v1/settings",
            "remittance_fee_bps",
            bps,
            "payment_fee_bps",
            bps,
            "refund_fee_bps",
            bps)
        .ok();
  }
}
