package dev.sluice.refunds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.money.Amount;
import dev.sluice.payments.Shop;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import dev.sluice.testing.Wallet;
import io.vertx.core.json.JsonObject;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RefundTest {
  private final Sandbox site = Sandbox.shared();
  private final Shop shop = new Shop(site);
  private final Wallet customer = shop.customer("100");
  private final Client operator = site.member("role", "operator").api();

  @AfterEach
  void internalLedgerBalances() {
    site.assertBalanced();
  }

  @Test
  void refundsOf30And40And30Give99ToThePayerAnd1ToThePlatform() {
    String payment = shop.paidBy(customer, "100");
    Amount feesBefore = shop.fees();
    List<String> refunds =
        List.of(refund(payment, "30"), refund(payment, "40"), refund(payment, "30"));
    shop.expectBalance("0");
    request(payment, "0.0000001").refused(422, "refund_exceeds_payment");

    refunds.forEach(
        refund ->
            Shop.assertFields(operator.post(refund + "/process").ok(), "status", "processing"));
    assertThat(shop.fees()).isEqualTo(feesBefore);
    site.assertBalanced();
    refunds.forEach(
        refund ->
            assertThat(site.closeLedgersUntil(refund, "completed").getString("tx_hash"))
                .hasSize(64));

    assertThat(customer.balance("USDC")).isEqualTo(Amount.parse("99"));
    assertThat(shop.fees().minus(feesBefore)).isEqualTo(Amount.parse("1"));
    shop.expect(payment, "refunded", 100, "refundable", 0, "net", 0);
    request(payment, "1").refused(422, "refund_exceeds_payment");
    assertThat(shop.events(refunds.get(0)))
        .containsExactly("refund.created", "refund.processing", "refund.completed");
    assertThat(shop.api().list(payment + "/refunds?status=completed")).hasSize(3);
  }

  @Test
  void rejectedAndCancelledRefundsFreeTheirAmount() {
    String payment = shop.paidBy(customer, "100");
    String rejected = refund(payment, "100");
    Shop.assertFields(
        operator.post(rejected + "/reject", "reason", "No receipt").ok(),
        "rejection_reason",
        "No receipt");
    String cancelled = refund(payment, "100");
    shop.api().post(cancelled + "/cancel").ok();

    shop.expectBalance("100");
    shop.expect(payment, "refundable", 100, "net", 100);
    operator.post(rejected + "/process").refused(409, "invalid_status");
    assertThat(shop.events(rejected)).containsExactly("refund.created", "refund.rejected");
    assertThat(shop.events(cancelled)).containsExactly("refund.created", "refund.cancelled");
  }

  @Test
  void failedPayoutGivesTheAmountAndTheFeeBack() {
    String payment = shop.paidBy(customer, "100");
    customer.apply(customer.trust("USDC", "0"));
    Amount feesBefore = shop.fees();
    String refund = refund(payment, "60");

    operator.post(refund + "/process").ok();

    Shop.assertFields(site.closeLedgersUntil(refund, "failed"), "failure_code", "no_trust");
    shop.expectBalance("100");
    shop.expect(payment, "refundable", 100, "refunded", 0);
    assertThat(shop.fees()).isEqualTo(feesBefore);
  }

  @Test
  void cancelAndProcessAtOnceHaveOneWinner() {
    String payment = shop.paidBy(customer, "100");
    for (int round = 0; round < 5; round++) {
      String refund = refund(payment, "1");

      List<Answer> answers =
          Wait.all(
              2,
              index ->
                  index == 0
                      ? operator.post(refund + "/process")
                      : shop.api().post(refund + "/cancel"));

      assertThat(answers).extracting(Answer::status).containsExactlyInAnyOrder(200, 409);
      site.closeLedgersUntil(refund, answers.get(0).status() == 200 ? "completed" : "cancelled");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void dustNeverRedirectsARefund(boolean dustFirst) {
    Wallet lookAlike = shop.customer("1");
    String payment = shop.charge("100");
    for (boolean dust : List.of(dustFirst, !dustFirst)) {
      shop.pay(dust ? lookAlike : customer, payment, dust ? "0.001" : "100");
    }

    shop.expect(refund(payment, "100"), "destination", customer.address());
  }

  @Test
  void dustLargerThanATinyPaymentDoesNotBecomeItsPayer() {
    String payment = shop.paidBy(customer, "0.0001");
    shop.pay(shop.customer("1"), payment, "0.001");

    request(payment, "0.0001").invalid("destination");
  }

  @Test
  void withNoMajorityTheRefundNeedsADestination() {
    String payment = shop.charge("100");
    shop.pay(customer, payment, "50");
    shop.pay(shop.customer("50"), payment, "50");
    shop.expect(payment, "status", "confirmed", "payer", null);

    request(payment, "10").invalid("destination");
    request(payment, "10", "destination", shop.merchant().depositAddress())
        .refused(422, "own_address");
    request(payment, "10", "destination", "acct_nobody").refused(422, "unknown_account");
    shop.expectBalance("100");
    request(payment, "10", "destination", customer.address()).created();
  }

  @Test
  void exchangeThatRequiresAMemoIsNeverPaidWithoutOne() {
    customer.requireMemo();
    String payment = shop.charge("90");
    shop.pay(customer, payment, "100");

    request(payment, "10").invalid("destination");
    shop.api().post(payment + "/return").invalid("destination");
    request(payment, "10", "destination", customer.address()).invalid("memo");
    shop.expectBalance("90");

    String refund =
        refund(payment, "10", "destination", customer.address(), "memo", "4242", "memo_type", "id");
    String payout = operator.post(refund + "/process").ok().getString("withdrawal");
    site.closeLedgersUntil(refund, "completed");
    Shop.assertFields(
        operator.get("/v1/withdrawals/" + payout).ok(), "memo", "4242", "amount", 9.9);
  }

  @Test
  void paymentFromABalanceIsRefundedToThatBalance() {
    Member buyer = site.memberWith("100", "USDC");
    String payment = shop.charge("100");
    buyer.api().post(payment + "/pay").ok();
    String refund = refund(payment, "50");

    Shop.assertFields(
        operator.post(refund + "/process").ok(),
        "status",
        "completed",
        "destination",
        buyer.id(),
        "tx_hash",
        null);

    assertThat(buyer.balance("USDC")).isEqualTo(Amount.parse("49.5"));
    assertThat(buyer.eventTypes(Shop.id(refund))).containsExactly("refund.received");
  }

  @Test
  void trustedMerchantSkipsTheOperatorAndTheFeeRoundsDown() {
    String settings = "/v1/accounts/" + shop.merchant().id() + "/payment-settings";
    operator.patch(settings, "refunds_need_approval", false).refused(403, "forbidden");
    site.admin().patch(settings, "refunds_need_approval", false).ok();
    shop.api().patch(settings, "tolerance_bps", 5).ok();

    String refund = refund(shop.paidBy(customer, "100"), "0.0000199");

    Shop.assertFields(
        site.closeLedgersUntil(refund, "completed"), "fee", "0.0000001", "net", "0.0000198");
  }

  @Test
  void refundNeedsAConfirmedPaymentTheMerchantsKeyAndItsMoney() {
    request(shop.charge("1"), "1").refused(409, "invalid_status");
    String payment = shop.paidBy(customer, "100");
    String refund = refund(payment, "1");
    Member stranger = site.member();

    shop.api().post(payment + "/refunds", "amount", "1").invalid("reason");
    stranger.api().post(payment + "/refunds", "reason", "Mine").refused(404, "not_found");
    operator.post(payment + "/refunds", "reason", "Mine").refused(403, "forbidden");
    stranger.api().get(refund).refused(404, "not_found");
    stranger.api().post(refund + "/cancel").refused(404, "not_found");
    shop.api().post(refund + "/process").refused(403, "forbidden");
    shop.api()
        .post("/v1/transfers", "to", stranger.id(), "asset", "USDC", "amount", "90")
        .created();
    request(payment, "10").refused(422, "insufficient_funds");
    shop.expect(payment, "refundable", 99);
  }

  private Answer request(String payment, String amount, Object... fields) {
    JsonObject body = Client.object(fields).put("amount", amount).put("reason", "It broke");
    return shop.api().send("POST", payment + "/refunds", body.encode());
  }

  private String refund(String payment, String amount, Object... fields) {
    return "/v1/refunds/" + request(payment, amount, fields).created().getString("id");
  }
}
