package dev.sluice.paywall;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.cli.Gateway;
import dev.sluice.config.Environment;
import dev.sluice.money.Amount;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Wait;
import dev.sluice.testing.Wallet;
import dev.sluice.x402.Purchase;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PaidCallTest extends PaywallFixture {
  @Test
  void aPaidCallIsPassedOnAndReachesTheBalanceTheEventsAndTheReport() {
    JsonObject asked = accepts("POST", "/jobs/7/run").getJsonObject(0);
    assertThat(asked.getString("amount")).isEqualTo("20000000");
    assertThat(origin.heard).isEmpty();

    Answer answer = paying(asked).send("POST", base + "/jobs/7/run?fast=a%20b", "input");

    assertThat(answer.body()).isEqualTo("the goods");
    JsonObject receipt = decoded(answer, "PAYMENT-RESPONSE");
    assertThat(receipt.getBoolean("success")).isTrue();
    Origin.Heard heard = origin.heard.get(0);
    assertThat(heard.line()).isEqualTo("POST /api/jobs/7/run?fast=a%20b");
    assertThat(heard.body()).isEqualTo("input");
    assertThat(heard.headers().get("Sluice-Payer")).containsExactly(payer.address());
    assertThat(heard.headers().containsKey("Payment-Signature")).isFalse();
    assertCreditedOnce("2");
    assertThat(paidEvents().get(0).getString("tx_hash"))
        .isEqualTo(receipt.getString("transaction"));
    JsonObject call =
        merchant.api().get("/v1/x402-payments/" + heard.headers().getFirst("Sluice-Payment")).ok();
    assertThat(call.getString("request")).isEqualTo("POST /jobs/7/run");
    assertThat(merchant.api().get("/v1/accounts/me/report").body())
        .contains("paywall", receipt.getString("transaction"));
  }

  @Test
  void theCallerChoosesAmongTheRoutesAssets() {
    assertThat(paying(accepts("GET", "/premium").getJsonObject(1)).get(base + "/premium").status())
        .isEqualTo(200);
    site.ledgers(1);
    assertThat(merchant.balance("XLM")).isEqualTo(Amount.parse("5"));
  }

  @Test
  void thePlatformTakesItsPaymentFee() {
    site.admin().patch("/v1/settings", "payment_fee_bps", 250).ok();
    try {
      assertThat(payingForPremium().get(base + "/premium").status()).isEqualTo(200);
      assertCreditedOnce("0.975");
      assertThat(paidEvents().get(0).getString("fee")).isEqualTo("0.0250000");
    } finally {
      site.admin().patch("/v1/settings", "payment_fee_bps", 0).ok();
    }
  }

  @Test
  void aMerchantWhoseFeeBudgetIsSpentDoesNoUnpaidWork() {
    String rules = "/v1/assets/native/withdrawal-rules/" + merchant.id();
    site.admin().put(rules, "x402_fee_budget", "0").ok();

    payingForPremium().get(base + "/premium").refused(503, "paywall_unavailable");

    assertThat(origin.heard).isEmpty();
    site.admin().put(rules).ok();
  }

  @Test
  void theCallersOwnTermsCountForNothing() {
    JsonObject asked = accepts("GET", "/premium").getJsonObject(0);
    String otherPaywall = create(price("GET", "/premium", "1")).created().getString("pay_to");
    assertThat(failure(paying(asked.copy().put("amount", "1")).get(base + "/premium")))
        .endsWith("wrong_amount");
    assertThat(failure(paying(asked.copy().put("payTo", otherPaywall)).get(base + "/premium")))
        .endsWith("wrong_recipient");
    site.anonymous()
        .withHeader("PAYMENT-SIGNATURE", "%%%")
        .get(base + "/premium")
        .invalid("PAYMENT-SIGNATURE");
    assertThat(origin.heard).isEmpty();
  }

  @Test
  void oneAuthorizationBuysOneUpstreamCallOnTwoReplicas() {
    try (Gateway other = Gateway.serve(new Environment(null, site.replicaSettings()))) {
      Client client = payingForPremium();
      List<Integer> statuses =
          Wait.all(
              8,
              index ->
                  (index % 2 == 0 ? client : client.at(other.url()))
                      .get(base + "/premium")
                      .status());
      assertThat(statuses).containsOnly(200, 402).containsOnlyOnce(200);
      assertThat(origin.heard).hasSize(1);
      assertCreditedOnce("1");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {404, 500})
  void aFailedUpstreamCallIsNotChargedAndCannotBeRepeated(int status) {
    origin.script = exchange -> Origin.answer(exchange, status, "sorry");
    Client client = payingForPremium();

    Answer answer = client.get(base + "/premium");

    assertThat(answer.status()).isEqualTo(status);
    assertThat(answer.header("PAYMENT-RESPONSE")).isEmpty();
    assertThat(failure(client.get(base + "/premium"))).endsWith("authorization_used");
    assertThat(origin.heard).hasSize(1);
    assertThat(merchant.api().list("/v1/x402-payments").get(0).getString("failure_code"))
        .isEqualTo("upstream_failed");
    assertNotCharged();
  }

  @Test
  void anUpstreamThatBreaksOffHangsOrSaysTooMuchIsNotCharged() {
    origin.script = exchange -> exchange.sendResponseHeaders(200, 100);
    payingForPremium().get(base + "/premium").refused(502, "upstream_unreachable");
    origin.script = exchange -> Origin.answer(exchange, 200, "x".repeat((8 << 20) + 1));
    payingForPremium().get(base + "/premium").refused(502, "upstream_too_large");
    origin.script = exchange -> new CountDownLatch(1).await();
    Map<String, String> hasty =
        Installation.with(site.replicaSettings(), "SLUICE_PAYWALL_TIMEOUT_MS", "100");
    try (Gateway other = Gateway.serve(new Environment(null, hasty))) {
      payingForPremium().at(other.url()).get(base + "/premium").refused(504, "upstream_timeout");
    }
    assertNotCharged();
  }

  @Test
  void theAnswerIsWithheldIfThePayerSpendsTheMoneyDuringTheCall() {
    Wallet elsewhere = site.payer();
    origin.script =
        exchange -> {
          payer.apply(payer.payment(elsewhere.address(), "USDC", "100"));
          Origin.answer(exchange, 200, "the goods");
        };
    assertThat(failure(payingForPremium().get(base + "/premium"))).isEqualTo("insufficient_funds");
    assertThat(origin.heard).hasSize(1);
  }

  @Test
  void theAnswerIsWithheldIfTheTransferFailsInItsLedger() {
    Wallet elsewhere = site.payer();
    site.holdLedgers();
    payer.send(org.stellar.sdk.Memo.none(), payer.payment(elsewhere.address(), "USDC", "100"));
    CompletableFuture<Answer> calling = callAndAwaitSending();
    site.ledgers(1);
    assertThat(failure(calling.join())).isEqualTo("settle_exact_stellar_transaction_failed");
  }

  @Test
  void theReaderComingFirstCreditsOnceAndReleasesNothing() {
    site.node().on("getTransaction", (parameters, truth) -> null);
    CompletableFuture<Answer> calling = callAndAwaitSending();
    assertCreditedOnce("1");
    assertThat(calling).isNotDone();

    site.heal();

    assertThat(calling.join().body()).isEqualTo("the goods");
    assertCreditedOnce("1");
  }

  @Test
  void theSettlerComingFirstCreditsOnce() {
    site.node().on("getEvents", (parameters, truth) -> null);
    assertThat(payingForPremium().get(base + "/premium").body()).isEqualTo("the goods");
    assertThat(merchant.balance("USDC")).isEqualTo(Amount.ZERO);
    merchant.api().delete("/v1/paywalls/" + paywall.getString("id")).ok();

    site.heal();

    assertCreditedOnce("1");
  }

  @Test
  void aStrangersFeeBumpAndAGatewayThatDiesMeanwhileCreditOnce() {
    // A stop waits for the call's outcome, and this one has none before the gateway is gone.
    site.stop();
    site.start("SLUICE_X402_OUTCOME_WAIT_MS", "2000");
    Wallet stranger = site.payer();
    AtomicReference<String> envelope = new AtomicReference<>();
    site.node()
        .on(
            "sendTransaction",
            (parameters, truth) -> {
              envelope.set(parameters.getString("transaction"));
              return null;
            });
    CompletableFuture<Answer> calling = callAndAwaitSending();
    site.gateway().close();
    assertThat(calling.join().status()).isEqualTo(504);
    String bump = Purchase.feeBump(envelope.get(), stranger);
    String outerHash =
        site.rpc("sendTransaction", JsonObject.of("transaction", bump)).getString("hash");
    site.network().closeLedgers(1, 1);

    site.heal();
    site.start();

    assertCreditedOnce("1");
    assertThat(paidEvents().get(0).getString("tx_hash")).isEqualTo(outerHash);
    Wait.until(
        () -> assertThat(merchant.api().list("/v1/x402-payments?status=settled")).hasSize(1));
    assertThat(site.admin().get("/v1/payouts/hold").ok().getBoolean("held")).isFalse();
  }

  @Test
  void aReservationThatItsGatewayLeftBehindFailsUncharged() {
    CountDownLatch abandoned = new CountDownLatch(1);
    origin.script =
        exchange -> {
          abandoned.await();
          Origin.answer(exchange, 200, "the goods");
        };
    Client client = payingForPremium();
    CompletableFuture<Answer> calling =
        CompletableFuture.supplyAsync(() -> client.get(base + "/premium"));
    Wait.until(() -> assertThat(origin.heard).hasSize(1));

    site.sql("update sponsored_transfer set due_at = now() where status = 'reserved'");

    Wait.until(() -> assertThat(merchant.api().list("/v1/x402-payments?status=failed")).hasSize(1));
    abandoned.countDown();
    assertThat(failure(calling.join())).isEqualTo("settle_exact_stellar_abandoned");
    assertNotCharged();
  }

  private CompletableFuture<Answer> callAndAwaitSending() {
    int sent = site.node().answered("sendTransaction");
    Client client = payingForPremium();
    CompletableFuture<Answer> calling =
        CompletableFuture.supplyAsync(() -> client.get(base + "/premium"));
    Wait.until(() -> assertThat(site.node().answered("sendTransaction")).isGreaterThan(sent));
    return calling;
  }

  private static String failure(Answer answer) {
    assertThat(answer.status()).as(answer.body()).isEqualTo(402);
    assertThat(answer.body()).doesNotContain("the goods");
    return decoded(answer, "PAYMENT-RESPONSE").getString("errorReason");
  }
}
