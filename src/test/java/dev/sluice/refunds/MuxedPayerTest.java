package dev.sluice.refunds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.payments.Shop;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.Tag;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.FaultyNode;
import dev.sluice.testing.NodeScript;
import dev.sluice.testing.Rig;
import dev.sluice.testing.Wait;
import dev.sluice.testing.Wallet;
import io.vertx.core.json.JsonObject;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.stellar.sdk.Operation;

/** A custodian pays from one G address, and names each customer by an M address of it. */
class MuxedPayerTest {
  private static final Rig site = new Rig(1);

  private final Client admin = site.admin();
  private final Shop shop = new Shop(site);
  private final Wallet custodian = shop.customer("500");

  @AfterEach
  void audit() {
    site.node().heal();
    site.assertBalanced();
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  @Test
  void eachRefundGoesToItsOwnCustomerEvenAfterTheNodeHasForgottenThePayment() {
    String first = shop.charge("50");
    String second = shop.charge("20");
    String own = shop.charge("5");
    custodian.apply(
        pay(7, shop.address(first), "50"),
        custodian.payment(shop.address(own), "USDC", "5"),
        pay(-1, shop.address(second), "20"));
    Wait.until(
        () ->
            assertThat(
                    site.sql(
                        "select 1 from deposit where sender = ? and source is null",
                        custodian.address()))
                .isEmpty());
    forgetTransactions();

    JsonObject refund = refund(first).created();

    assertThat(refund.getString("destination")).isEqualTo(customer(7));
    assertThat(refund(second).created().getString("destination")).isEqualTo(customer(-1));
    assertThat(refund(own).created().getString("destination")).isEqualTo(custodian.address());
    site.node().heal();
    String path = "/v1/refunds/" + refund.getString("id");
    admin.post(path + "/process").ok();
    String payout = site.closeLedgersUntil(path, "completed").getString("withdrawal");
    assertThat(admin.get("/v1/withdrawals/" + payout).ok().getString("destination"))
        .isEqualTo(customer(7));
  }

  @Test
  void heldMoneyAndUnmatchedDepositsGoBackToTheCustomerToo() {
    String underpaid = shop.charge("50");
    custodian.apply(pay(7, shop.address(underpaid), "10"), pay(8, site.custody().address(), "3"));
    String deposit =
        "/v1/deposits/" + admin.list("/v1/deposits?status=unmatched").get(0).getString("id");

    assertThat(
            shop.api().get(underpaid + "/return-address?held=USDC").ok().getString("destination"))
        .isEqualTo(customer(7));
    assertThat(admin.get(deposit + "/return-address").ok().getString("destination"))
        .isEqualTo(customer(8));
    site.member().api().get(underpaid + "/return-address").refused(404, "not_found");

    String refund = shop.api().post(underpaid + "/return").ok().getString("refund");
    String payout = admin.post(deposit + "/return").ok().getString("withdrawal");

    assertThat(
            site.closeLedgersUntil("/v1/refunds/" + refund, "completed").getString("destination"))
        .isEqualTo(customer(7));
    assertThat(
            site.closeLedgersUntil("/v1/withdrawals/" + payout, "confirmed")
                .getString("destination"))
        .isEqualTo(customer(8));
  }

  @Test
  void whenTheEnvelopeCannotBeHadTheMerchantIsAskedForADestination() {
    site.node().on("getTransaction", (parameters, truth) -> null);
    String payment = shop.charge("50");
    custodian.apply(pay(7, shop.address(payment), "50"));

    refund(payment).refused(503, "network_unavailable");
    forgetTransactions();
    refund(payment).invalid("destination");
    assertThat(shop.api().get(payment + "/return-address").ok().getString("reason"))
        .contains("M address");
    refund(payment, "destination", customer(9), "amount", "1").created();

    site.node().heal();
    assertThat(refund(payment).created().getString("destination")).isEqualTo(customer(7));
  }

  @Test
  void twoCustomersOfOneCustodianAreNotTakenForOne() {
    String payment = shop.charge("50");
    custodian.apply(pay(7, shop.address(payment), "20"), pay(8, shop.address(payment), "30"));

    refund(payment).invalid("destination");
  }

  @Test
  @org.junit.jupiter.api.Tag("interop")
  void theConsoleOffersTheCustomersAddress() {
    String payment = shop.charge("50");
    custodian.apply(pay(7, shop.address(payment), "50"));

    NodeScript.run(
        "console/refund.mjs",
        site.gateway().url().toString(),
        shop.merchant().key(),
        "../../../target/screenshots",
        Shop.id(payment),
        customer(7));

    assertThat(shop.api().list(payment + "/refunds").get(0).getString("destination"))
        .isEqualTo(customer(7));
  }

  private Answer refund(String payment, Object... more) {
    return shop.api()
        .send("POST", payment + "/refunds", Client.object(more).put("reason", "Damaged").encode());
  }

  private Operation pay(long customer, String to, String amount) {
    Operation payment = custodian.payment(to, "USDC", amount);
    payment.setSourceAccount(customer(customer));
    return payment;
  }

  private String customer(long id) {
    return new Address(custodian.address()).withTag(new Tag(id)).text();
  }

  private static void forgetTransactions() {
    site.node()
        .on(
            "getTransaction",
            (parameters, truth) -> {
              JsonObject result = truth.get().getJsonObject("result");
              return FaultyNode.result(
                  result
                      .put("status", "NOT_FOUND")
                      .put("oldestLedger", result.getLong("latestLedger") + 1));
            });
  }
}
