package dev.sluice.payments;

import static dev.sluice.testing.Client.object;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.cli.Gateway;
import dev.sluice.config.Environment;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Network;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.FaultyNode;
import dev.sluice.testing.Member;
import dev.sluice.testing.Rig;
import dev.sluice.testing.Wait;
import dev.sluice.testing.Wallet;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Tests that need their own gateway, since they change its settings or stop it or its node. */
class PaymentFaultTest {
  private static Rig site;

  private final Shop shop = new Shop(site);
  private final Wallet customer = shop.customer("1000");

  @BeforeAll
  static void start() {
    site = new Rig(0);
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  @AfterEach
  void internalLedgerBalances() {
    site.node().heal();
    site.admin().patch("/v1/settings", "paused", false, "payment_fee_bps", 0).ok();
    site.assertBalanced();
  }

  @Test
  void moneyIsJudgedByItsOwnLedgerWhenTheGatewayWasDown() {
    String onTime = shop.charge("10", "expires_in_seconds", 600);
    String late = shop.charge("10", "expires_in_seconds", 600);
    String unpaid = shop.charge("10", "expires_in_seconds", 600);
    List<String> addresses = List.of(shop.address(onTime), shop.address(late));
    site.stop();
    site.fund(addresses.get(0), "USDC", "10");
    site.network().closeLedgers(1, 580);
    site.fund(addresses.get(1), "USDC", "10");
    site.network().closeLedgers(1, 86_400);
    site.start();

    site.closeLedgersUntil(unpaid, "failed");

    shop.expect(onTime, "status", "confirmed", "exception", null);
    shop.expect(late, "status", "failed", "exception", "late");
    shop.expectBalance("10");
  }

  @Test
  void feeComesFirstThenEachSplitRoundsDownAndTheRestIsTheMerchants() {
    site.admin().patch("/v1/settings", "payment_fee_bps", 250).ok();
    Member artist = site.member();
    Amount feesBefore = shop.fees();
    String payment =
        shop.charge("0.0001001", "splits", JsonArray.of(object("to", artist.id(), "bps", 3333)));
    site.admin().patch("/v1/settings", "payment_fee_bps", 5000).ok();

    shop.pay(customer, payment, "0.0001001");

    assertThat(shop.fees().minus(feesBefore).stroops()).isEqualTo(25);
    assertThat(artist.balance("USDC").stroops()).isEqualTo(325);
    shop.expect(payment, "fee", "0.0000025", "net", "0.0000651");
    assertThat(artist.api().list("/v1/events"))
        .extracting(event -> event.getString("type"))
        .contains("split.received");
    assertThat(
            shop.read("/v1/accounts/me/report")
                .getJsonArray("assets")
                .getJsonObject(0)
                .getString("fees"))
        .isEqualTo("0.0000025");

    site.deposit(shop.merchant(), "1", "USDC");
    shop.api().post(payment + "/refunds", "reason", "All of it").created();
    shop.expect(payment, "net", "-0.0000350");
  }

  @Test
  void pauseAndBlockStopEveryRequestButNotMoneyFromTheChain() {
    Member buyer = site.memberWith("5", "USDC");
    String payment = shop.charge("10");
    String open = shop.charge("1");
    String link =
        shop.api()
            .post("/v1/payment-links", "asset", "USDC", "amount", "1")
            .created()
            .getString("id");
    String refund =
        shop.api()
            .post(shop.paidBy(customer, "1") + "/refunds", "reason", "Broken")
            .created()
            .getString("id");
    List<Supplier<Answer>> requests =
        List.of(
            () -> shop.api().post("/v1/payments", "asset", "USDC", "amount", "1"),
            () -> buyer.api().post(open + "/pay"),
            () -> shop.api().post(payment + "/accept"),
            () -> shop.api().post(payment + "/return"),
            () -> shop.api().post(payment + "/refunds", "reason", "Broken"),
            () -> site.admin().post("/v1/refunds/" + refund + "/process"));
    site.admin().patch("/v1/settings", "paused", true).ok();
    site.admin().patch("/v1/accounts/" + shop.merchant().id(), "blocked", true).ok();

    shop.pay(customer, payment, "12");

    shop.expect(payment, "status", "confirmed", "exception", "overpaid");
    requests.forEach(request -> request.get().refused(503, "paused"));
    site.admin().patch("/v1/settings", "paused", false).ok();
    requests.forEach(request -> request.get().refused(422, "account_blocked"));
    Answer page = site.anonymous().post("/pay/" + link);
    assertThat(page.status()).isEqualTo(422);
    assertThat(page.body()).doesNotContain("blocked");
    site.closeLedgersUntil(
        "/v1/refunds/" + site.admin().post(payment + "/return").ok().getString("refund"),
        "completed");
  }

  @Test
  void replayGetsItsFirstResponseWhenTheNodeIsDownOrThePayerHasChanged() {
    String payment = shop.paidBy(customer, "10");
    Supplier<Answer> request =
        () -> shop.api().once("r1").post(payment + "/refunds", "amount", "1", "reason", "Late");
    JsonObject first = request.get().created();

    site.node().on("getLedgerEntries", (parameters, truth) -> FaultyNode.error(-32603, "down"));
    assertThat(request.get().created()).isEqualTo(first);
    shop.api()
        .post(payment + "/refunds", "amount", "1", "reason", "Late")
        .refused(503, "network_unavailable");
    site.node().heal();
    customer.requireMemo();

    assertThat(request.get().created()).isEqualTo(first);
    shop.expect(payment, "refunding", 1);
  }

  @Test
  void twoRefundsAtTwoReplicasCannotExceedThePayment() {
    site.deposit(shop.merchant(), "100", "USDC");
    try (Gateway replica = Gateway.serve(new Environment(null, site.replicaSettings()))) {
      List<Client> clients = List.of(shop.api(), shop.api().at(replica.url()));
      for (int round = 0; round < 5; round++) {
        String payment = shop.paidBy(customer, "50");

        List<Answer> answers =
            Wait.all(
                2,
                index ->
                    clients
                        .get(index)
                        .post(payment + "/refunds", "amount", "30", "reason", "Damaged"));

        assertThat(answers).extracting(Answer::status).containsExactlyInAnyOrder(201, 422);
        Answer loser = answers.get(answers.get(0).status() == 422 ? 0 : 1);
        assertThat(loser.refused(422, "refund_exceeds_payment").getString("detail"))
            .contains("20.0000000 USDC remains");
      }
    }
  }

  @Test
  void contractThatPaidIsNeverRefundedWithoutADestination() {
    String contract = Network.STANDALONE.contractId(Asset.NATIVE);
    site.node()
        .on(
            "getEvents",
            (parameters, truth) ->
                new JsonObject(truth.get().encode().replace(customer.address(), contract)));
    String payment = shop.paidBy(customer, "10");
    shop.expect(payment, "payer", contract);

    shop.api().post(payment + "/refunds", "reason", "Late").invalid("destination");
    shop.api()
        .post(payment + "/refunds", "reason", "Late", "destination", customer.address())
        .created();
  }
}
