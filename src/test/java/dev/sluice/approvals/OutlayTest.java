package dev.sluice.approvals;

import static dev.sluice.testing.Client.object;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.sluice.money.Amount;
import dev.sluice.payments.Shop;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Member;
import dev.sluice.testing.NodeScript;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Approvers are shown everyone who would be paid. The fees are the defaults: 2.5% and 1%. */
class OutlayTest {
  private final Installation site = Shop.sandbox();
  private final ApprovalAccount shared = new ApprovalAccount(site);
  private final Member payee = site.member();
  private final String wallet = site.wallet().address();

  @Test
  void aTransferNamesItsSplits() {
    shared.share();
    expectAndApprove(
        transferWithSplit(10_000),
        paid("recipient", payee.id(), "0"),
        paid("split", wallet, "100"));
    shared.expectBalance("900");
  }

  @Test
  void aRequestFromTheFirstReleaseStillRuns() {
    shared.share();
    String approval = ApprovalAccount.pending(transferWithSplit(500));
    JsonArray totals =
        JsonArray.of(
            object(
                "asset", site.asset("USDC").toString(), "amount", "100.0000000", "to", payee.id()));
    site.sql("update approval set outlays = ? where id = ?", totals.encode(), Shop.id(approval));

    assertThat(shared.approveTwice(approval).getString("status")).isEqualTo("executed");
    assertThat(payee.balance("USDC")).isEqualTo(Amount.parse("95"));
  }

  @Test
  void aRemittanceNamesItsIntegratorAndFailsIfThatFeeRises() {
    Member integrator = site.member();
    site.admin().post("/v1/agents", "account", payee.id()).created();
    site.admin().post("/v1/integrators", "account", integrator.id(), "fee_bps", 100).created();
    shared.share();
    String request =
        object("agent", payee.id(), "asset", "USDC", "amount", "100", "integrator", integrator.id())
            .encode();

    expectAndApprove(
        shared.api().send("POST", "/v1/remittances", request),
        paid("recipient", payee.id(), "96.5"),
        paid("integrator", integrator.id(), "1"),
        fee("2.5"));

    String later = ApprovalAccount.pending(shared.api().send("POST", "/v1/remittances", request));
    site.admin().post("/v1/integrators", "account", integrator.id(), "fee_bps", 9000).created();
    assertThat(shared.approveTwice(later).getString("failure_code")).isEqualTo("request_changed");
  }

  @Test
  void aChargeNamesItsSplits() {
    shared.share();
    List<JsonObject> splits = List.of(object("to", wallet, "bps", 2500));
    expectAndApprove(
        shared.api().post("/v1/payments", "asset", "USDC", "amount", "40", "splits", splits),
        paid("split", wallet, "10"));
    expectAndApprove(
        shared
            .api()
            .post(
                "/v1/invoices",
                "asset",
                "USDC",
                "line_items",
                List.of(object("description", "Atlas", "unit_amount", "8")),
                "splits",
                splits),
        paid("split", wallet, "2"));
    expectAndApprove(
        shared.api().post("/v1/payment-links", "asset", "USDC", "amount", "40", "splits", splits),
        tuple("split", wallet, null));
  }

  @Test
  void aRefundAndASettlementNameTheirFees() {
    Member customer = site.memberWith("100", "USDC");
    String payment = new Shop(site, shared.owner()).charge("100");
    customer.api().post(payment + "/pay").ok();
    site.admin().post("/v1/agents", "account", payee.id()).created();
    shared.share();

    expectAndApprove(
        shared.api().post(payment + "/refunds", "amount", "20", "reason", "Torn"),
        paid("recipient", customer.id(), "19.8"),
        fee("0.2"));
    expectAndApprove(
        shared
            .api()
            .post(
                "/v1/settlements",
                "asset",
                "USDC",
                "agent",
                payee.id(),
                "currency",
                "MXN",
                "rate",
                "17"),
        paid("recipient", payee.id(), "78"),
        fee("2"));
  }

  @Test
  @Tag("interop")
  void theConsoleShowsEveryPayee() {
    NodeScript.run(
        "console/outlays.mjs",
        site.gateway().url().toString(),
        Installation.ADMIN_KEY,
        "../../../target/screenshots");
  }

  private Answer transferWithSplit(int bps) {
    return shared
        .api()
        .post(
            "/v1/transfers",
            "to",
            payee.id(),
            "asset",
            "USDC",
            "amount",
            "100",
            "splits",
            List.of(object("to", wallet, "bps", bps)));
  }

  private void expectAndApprove(Answer asked, Tuple... expected) {
    String approval = ApprovalAccount.pending(asked);
    assertThat(
            asked.json().getJsonArray("outlays").stream()
                .map(JsonObject.class::cast)
                .map(
                    each ->
                        tuple(
                            each.getString("kind"),
                            each.getString("to"),
                            each.getString("amount"))))
        .containsExactly(expected);
    assertThat(shared.approveTwice(approval).getString("status")).isEqualTo("executed");
  }

  private static Tuple paid(String kind, String to, String amount) {
    return tuple(kind, to, Amount.parse(amount).toString());
  }

  private static Tuple fee(String amount) {
    return tuple("fee", null, Amount.parse(amount).toString());
  }
}
