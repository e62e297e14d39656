package dev.sluice.x402;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.cli.Gateway;
import dev.sluice.config.Environment;
import dev.sluice.money.Amount;
import dev.sluice.testing.Client;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Member;
import dev.sluice.testing.Wait;
import dev.sluice.testing.Wallet;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class RepeatedSettleTest {
  private static final String USED = "invalid_exact_stellar_payload_authorization_used";

  private static Testnet site;

  private final Member server = site.member();
  private final Wallet payer = site.payer();
  private final Wallet seller = site.payer();
  private final Purchase purchase = Purchase.of(site, payer, seller.address());

  @BeforeAll
  static void start() {
    site = new Testnet(1);
  }

  @AfterEach
  void audit() {
    site.heal();
    site.ledgers(1);
    site.assertBalanced();
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  @Test
  void aPendingPaymentStaysPendingAndItsSuccessIsReportedOnceAcrossReplicas() {
    String hash = leavePending(server.api());
    site.ledgers(1);

    try (Gateway other = replica()) {
      List<Client> replicas = List.of(server.api(), server.api().at(other.url()));
      List<JsonObject> answers = Wait.all(8, index -> settle(replicas.get(index % 2)));

      assertThat(answers).extracting(answer -> answer.getString("transaction")).containsOnly(hash);
      assertThat(answers).filteredOn(answer -> answer.getBoolean("success")).hasSize(1);
      assertThat(answers)
          .filteredOn(answer -> USED.equals(answer.getString("errorReason")))
          .hasSize(7);
    }
    try (Gateway restarted = replica()) {
      assertThat(settle(server.api().at(restarted.url())).getString("errorReason")).isEqualTo(USED);
    }
    assertThat(seller.balance("USDC")).isEqualTo(Amount.parse("101"));
  }

  @Test
  void onlyTheSameAccountWithTheSameSignedCallGetsTheSuccess() {
    leavePending(server.api().once("a"));
    site.ledgers(1);

    assertThat(settle(site.member().api()).getString("errorReason")).isEqualTo(USED);
    purchase.lastLedger--;
    assertThat(settle(server.api()).getString("errorReason")).isEqualTo(USED);
    purchase.lastLedger++;
    assertThat(purchase.sendTo(server.api(), "verify").getString("invalidReason")).isEqualTo(USED);

    assertThat(settle(server.api().once("b")).getBoolean("success")).isTrue();
    assertThat(settle(server.api().once("a")).getString("errorReason")).isEqualTo(USED);
    assertThat(settle(server.api()).getString("errorReason")).isEqualTo(USED);
  }

  @Test
  void anAccountSettlesOnlyWithinItsDailyFeeBudgetAndARepeatCostsNothing() {
    String rules = "/v1/assets/native/withdrawal-rules/" + server.id();
    site.admin().put(rules, "x402_fee_budget", "1").ok();
    assertThat(settle(server.api()).getBoolean("success")).isTrue();
    String bid = server.api().get(rules).ok().getString("x402_fees_used");
    settle(server.api());
    assertThat(server.api().get(rules).ok().getString("x402_fees_used"))
        .isEqualTo(bid)
        .isNotEqualTo("0.0000000");
    site.admin().put(rules, "x402_fee_budget", bid).ok();

    Purchase next = Purchase.of(site, payer, seller.address());
    assertThat(next.sendTo(server.api(), "verify").getString("invalidReason"))
        .isEqualTo("x402_budget_exceeded");
    assertThat(next.sendTo(site.member().api(), "verify").getBoolean("isValid")).isTrue();
    assertThat(next.sendTo(server.api(), "settle").getString("errorReason"))
        .endsWith("x402_budget_exceeded");
    assertThat(seller.balance("USDC")).isEqualTo(Amount.parse("101"));
  }

  @Test
  void aRepeatLearnsOfAFailure() {
    payer.send(org.stellar.sdk.Memo.none(), payer.payment(seller.address(), "USDC", "100"));
    leavePending(server.api());
    site.ledgers(1);

    assertThat(settle(server.api()).getString("errorReason"))
        .isEqualTo("settle_exact_stellar_transaction_failed");
  }

  @Test
  void aCallerThatHungUpGetsTheSuccessWhenItAsksAgain() throws IOException {
    site.holdLedgers();
    int sent = site.node().answered("sendTransaction");
    String body =
        JsonObject.of(
                "paymentPayload", purchase.payload(), "paymentRequirements", purchase.requirements)
            .encode();
    String head =
        "POST /x402/settle HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer %s\r\nContent-Length: %d\r\n\r\n";
    try (Gateway other = replica()) {
      try (Socket socket = new Socket("localhost", other.url().getPort())) {
        socket
            .getOutputStream()
            .write((head.formatted(server.key(), body.length()) + body).getBytes(UTF_8));
        Wait.until(() -> assertThat(site.node().answered("sendTransaction")).isGreaterThan(sent));
        socket.shutdownOutput();
        assertThat(socket.getInputStream().read()).as("the gateway has seen the end").isEqualTo(-1);
      }
      site.ledgers(1);
    }

    assertThat(settle(server.api()).getBoolean("success")).isTrue();
  }

  @Test
  void repeatsBeyondTheLimitOfWaitersAreToldAtOnceThatItIsPending() {
    String hash = leavePending(server.api());
    List<CompletableFuture<JsonObject>> repeats =
        Stream.generate(
                () ->
                    CompletableFuture.supplyAsync(
                        () -> settle(server.api()), job -> new Thread(job).start()))
            .limit(9)
            .toList();

    JsonObject ninth =
        (JsonObject) CompletableFuture.anyOf(repeats.toArray(CompletableFuture<?>[]::new)).join();
    site.ledgers(1);

    assertThat(ninth.getString("errorReason")).isEqualTo("settlement_pending");
    assertThat(ninth.getString("transaction")).isEqualTo(hash);
    assertThat(repeats).filteredOn(repeat -> repeat.join().getBoolean("success")).hasSize(1);
  }

  /**
   * Settles at an impatient replica, then repeats that, with no ledger closing. Returns the hash.
   */
  private String leavePending(Client caller) {
    site.holdLedgers();
    int sent = site.node().answered("sendTransaction");
    try (Gateway impatient =
        replica("SLUICE_X402_CHANNEL_WAIT_MS", "2000", "SLUICE_X402_OUTCOME_WAIT_MS", "100")) {
      List<JsonObject> answers = Wait.all(2, index -> settle(caller.at(impatient.url())));
      Wait.until(() -> assertThat(site.node().answered("sendTransaction")).isGreaterThan(sent));
      String hash = server.api().list("/v1/x402-payments").get(0).getString("tx_hash");
      for (JsonObject answer : answers) {
        assertThat(answer.getString("errorReason")).isEqualTo("settlement_pending");
        assertThat(answer.getString("transaction")).hasSize(64).isEqualTo(hash);
      }
      return hash;
    }
  }

  private JsonObject settle(Client caller) {
    return purchase.sendTo(caller, "settle");
  }

  private static Gateway replica(String... settings) {
    return Gateway.serve(
        new Environment(null, Installation.with(site.replicaSettings(), settings)));
  }
}
