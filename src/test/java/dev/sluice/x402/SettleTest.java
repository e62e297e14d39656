package dev.sluice.x402;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.cli.Gateway;
import dev.sluice.config.Environment;
import dev.sluice.money.Amount;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.FaultyNode;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Member;
import dev.sluice.testing.Wait;
import dev.sluice.testing.Wallet;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.stellar.sdk.Transaction;

class SettleTest {
  private static final String USED = "invalid_exact_stellar_payload_authorization_used";

  private static Testnet site;

  private Member server;
  private Wallet payer;
  private Wallet seller;

  @BeforeAll
  static void start() {
    site = new Testnet(1);
  }

  @BeforeEach
  void enrol() {
    server = site.member();
    payer = site.payer();
    seller = site.payer();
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
  void supportedNamesTheNetworkAndTheChannelsAndNeedsNoKey() {
    JsonObject supported = site.anonymous().get("/x402/supported").ok();
    assertThat(supported.getJsonArray("kinds").getJsonObject(0).getString("network"))
        .isEqualTo("stellar:testnet");
    assertThat(supported.getJsonObject("signers").getJsonArray("stellar:*"))
        .containsExactly(site.channel(0).address());
    purchase().post(site.anonymous(), "verify").refused(401, "unauthorized");
    purchase().post(site.anonymous(), "settle").refused(401, "unauthorized");
    server.api().post("/x402/settle", "x402Version", 2).invalid("paymentRequirements");
  }

  @Test
  void aChannelCarriesTheTransferAndPaysItsFeeUnderTheCap() throws IOException {
    Amount payersLumens = payer.balance("XLM");
    JsonObject settled = purchase().sendTo(server.api(), "settle");

    assertThat(settled.getBoolean("success")).as(settled.encode()).isTrue();
    assertThat(settled.getString("payer")).isEqualTo(payer.address());
    assertThat(seller.balance("USDC")).isEqualTo(Amount.parse("101"));
    assertThat(payer.balance("XLM")).isEqualTo(payersLumens);
    String hash = settled.getString("transaction");
    String envelope =
        site.rpc("getTransaction", JsonObject.of("hash", hash)).getString("envelopeXdr");
    Transaction sent = (Transaction) Transaction.fromEnvelopeXdr(envelope, payer.network());
    assertThat(sent.getSourceAccount()).isEqualTo(site.channel(0).address());
    assertThat(sent.getSignatures()).hasSize(1);
    assertThat(sent.getFee()).isEqualTo(500_000);
    JsonObject listed = server.api().list("/v1/x402-payments?status=settled").get(0);
    assertThat(listed.getString("tx_hash")).isEqualTo(hash);
    assertThat(server.eventTypes(listed.getString("id"))).containsExactly("x402_payment.settled");
    site.member()
        .api()
        .get("/v1/x402-payments/" + listed.getString("id"))
        .refused(404, "not_found");
  }

  @Test
  void addressBoundCredentialsSettleAndShareTheirNonceWithPlainOnes() {
    Purchase purchase = purchase();
    purchase.credentialsType = 2;
    purchase.preimageType = 10;

    assertThat(purchase.sendTo(server.api(), "settle").getBoolean("success")).isTrue();

    purchase.credentialsType = 1;
    purchase.preimageType = 9;
    assertThat(purchase.sendTo(server.api(), "settle").getString("errorReason")).isEqualTo(USED);
    assertThat(seller.balance("USDC")).isEqualTo(Amount.parse("101"));
  }

  @Test
  void aSettlementToADepositAddressIsCreditedOnce() {
    Purchase.of(site, payer, server.depositAddress()).sendTo(server.api(), "settle");
    site.ledgers(2);
    assertThat(server.balance("USDC")).isEqualTo(Amount.parse("1"));
  }

  @Test
  void oneAuthorizationSentAtOnceToTwoReplicasPaysOnce() {
    try (Gateway other = Gateway.serve(new Environment(null, site.replicaSettings()))) {
      Purchase purchase = purchase();
      List<Client> replicas = List.of(server.api(), server.api().at(other.url()));
      // Both pass every check before either is stored, so only the unique index stops the
      // second.
      CountDownLatch verified = new CountDownLatch(8);
      site.node()
          .on(
              "simulateTransaction",
              (parameters, truth) -> {
                JsonObject answer = truth.get();
                verified.countDown();
                verified.await();
                return answer;
              });

      List<JsonObject> answers =
          Wait.all(8, index -> purchase.sendTo(replicas.get(index % 2), "settle"));

      assertThat(answers).filteredOn(answer -> answer.getBoolean("success")).hasSize(1);
      assertThat(answers)
          .filteredOn(answer -> USED.equals(answer.getString("errorReason")))
          .hasSize(7);
      assertThat(seller.balance("USDC")).isEqualTo(Amount.parse("101"));
      purchase.lastLedger--;
      assertThat(purchase.sendTo(server.api(), "verify").getString("invalidReason"))
          .as("a new signature over the same nonce")
          .isEqualTo(USED);
    }
  }

  @Test
  void aRepeatUnderItsIdempotencyKeyGetsTheFirstOutcome() {
    Purchase purchase = purchase();
    JsonObject first = purchase.sendTo(server.api().once("a"), "settle");
    assertThat(first.getBoolean("success")).isTrue();
    assertThat(purchase.sendTo(server.api().once("a"), "settle")).isEqualTo(first);
    purchase().post(server.api().once("a"), "settle").refused(409, "idempotency_conflict");
    assertThat(seller.balance("USDC")).isEqualTo(Amount.parse("101"));
  }

  @Test
  void aReplicaWithNoKeysSettlesThroughOneThatHasThem() {
    Map<String, String> watching =
        Installation.with(
            site.replicaSettings(), "SLUICE_CUSTODY_SECRET", "", "SLUICE_CHANNEL_SECRETS", "");
    try (Gateway watcher = Gateway.serve(new Environment(null, watching))) {
      Client api = server.api().at(watcher.url());
      assertThat(purchase().sendTo(api, "settle").getBoolean("success")).isTrue();
      assertThat(
              Purchase.of(site, site.channel(0), seller.address())
                  .sendTo(api, "verify")
                  .getString("invalidReason"))
          .endsWith("facilitator_is_payer");
    }
  }

  @Test
  void itIsStoredBeforeItIsSentAndALostReplyIsConfirmedByHash() {
    List<String> storedWhenSent = new CopyOnWriteArrayList<>();
    site.node()
        .on(
            "sendTransaction",
            (parameters, truth) -> {
              storedWhenSent.addAll(
                  site.sql("select hash from payout_attempt where state = 'open'"));
              assertThat(truth.get()).isNotNull();
              site.network().closeLedgers(1, 1);
              return null;
            });
    JsonObject settled = purchase().sendTo(server.api(), "settle");
    assertThat(settled.getBoolean("success")).isTrue();
    assertThat(storedWhenSent).containsOnly(settled.getString("transaction"));
  }

  @Test
  void aTransferThatFailsInItsLedgerIsReportedAndFreesTheChannel() {
    site.holdLedgers();
    payer.send(org.stellar.sdk.Memo.none(), payer.payment(seller.address(), "USDC", "100"));
    CompletableFuture<JsonObject> settling = settleAndAwaitSending(purchase());
    site.ledgers(1);

    assertThat(settling.join().getString("errorReason"))
        .isEqualTo("settle_exact_stellar_transaction_failed");
    site.heal();
    assertThat(
            Purchase.of(site, seller, payer.address())
                .sendTo(server.api(), "settle")
                .getBoolean("success"))
        .isTrue();
  }

  @Test
  void aTransactionThatIsNeverIncludedFailsOnlyOnProof() {
    site.node()
        .on(
            "sendTransaction",
            (parameters, truth) -> FaultyNode.result(JsonObject.of("status", "PENDING")));
    CompletableFuture<JsonObject> settling = settleAndAwaitSending(purchase());
    site.ledgers(5);
    assertThat(server.api().list("/v1/x402-payments?status=submitted")).hasSize(1);

    site.ledgers(1, 60);

    assertThat(settling.join().getString("errorMessage")).endsWith("not_included");
    assertThat(payer.balance("USDC")).isEqualTo(Amount.parse("100"));
  }

  @Test
  void aSettlementWaitsOnlySoLongForAChannel() {
    Map<String, String> impatient =
        Installation.with(site.replicaSettings(), "SLUICE_X402_CHANNEL_WAIT_MS", "100");
    try (Gateway other = Gateway.serve(new Environment(null, impatient))) {
      site.holdLedgers();
      CompletableFuture<JsonObject> first = settleAndAwaitSending(purchase());

      JsonObject second = purchase().sendTo(server.api().at(other.url()), "settle");

      assertThat(second.getString("errorReason")).isEqualTo("settle_exact_stellar_no_channel_free");
      site.ledgers(3);
      assertThat(first.join().getBoolean("success")).isTrue();
      assertThat(seller.balance("USDC")).isEqualTo(Amount.parse("101"));
    }
  }

  @Test
  void settlementsAndWithdrawalsTakeTurnsOnOneChannel() {
    site.deposit(server, "10", "USDC");
    site.holdLedgers();
    List<CompletableFuture<JsonObject>> settling =
        new ArrayList<>(List.of(settleAndAwaitSending(purchase())));
    long from = site.network().latestLedger();
    for (int index = 0; index < 3; index++) {
      // Different memos keep withdrawals from sharing a transaction.
      server
          .api()
          .post(
              "/v1/withdrawals",
              "asset",
              "USDC",
              "amount",
              "1",
              "destination",
              seller.address(),
              "memo",
              "" + index,
              "memo_type",
              "id")
          .created();
      settling.add(settleInBackground(purchase()));
    }
    Wait.until(() -> assertThat(server.api().list("/v1/x402-payments?status=queued")).hasSize(3));

    site.heal();
    site.ledgers(1);

    Wait.until(() -> assertThat(server.api().list("/v1/withdrawals?status=confirmed")).hasSize(3));
    assertThat(settling).allMatch(answer -> answer.join().getBoolean("success"));
    List<String> order =
        site.sql(
            "select case when sponsored is null then 'w' else 's' end from payout_attempt"
                + " where applied_ledger > ? order by sequence offset 1",
            from);
    assertThat(String.join("", order)).isIn("swswsw", "wswsws");
  }

  @Test
  void aPausedGatewaySettlesNothing() {
    site.admin().patch("/v1/settings", "paused", true).ok();
    Answer answer = purchase().post(server.api(), "settle");
    site.admin().patch("/v1/settings", "paused", false).ok();
    answer.refused(503, "paused");
  }

  @Test
  void withNoChannelAccountsCustodyIsNotUsedInstead() {
    try (Testnet bare = new Testnet(0)) {
      Purchase purchase = Purchase.of(bare, bare.payer(), bare.payer().address());
      JsonObject refused = purchase.sendTo(bare.admin(), "settle");
      assertThat(refused.getString("errorReason")).isEqualTo("no_channel_accounts");
      assertThat(refused.getString("errorMessage")).contains("SLUICE_CHANNEL_SECRETS");
      assertThat(bare.node().calls("sendTransaction")).isZero();
      List<JsonObject> prices =
          List.of(JsonObject.of("path", "/*", "asset", "USDC", "amount", "1"));
      JsonObject paywall =
          bare.admin()
              .post("/v1/paywalls", "upstream_url", "http://127.0.0.1:1", "prices", prices)
              .created();
      assertThat(paywall.getString("unavailable_reason")).isEqualTo("no_channel_accounts");
    }
  }

  private Purchase purchase() {
    return Purchase.of(site, payer, seller.address());
  }

  private CompletableFuture<JsonObject> settleAndAwaitSending(Purchase purchase) {
    int sent = site.node().answered("sendTransaction");
    CompletableFuture<JsonObject> settling = settleInBackground(purchase);
    Wait.until(() -> assertThat(site.node().answered("sendTransaction")).isGreaterThan(sent));
    return settling;
  }

  private CompletableFuture<JsonObject> settleInBackground(Purchase purchase) {
    return CompletableFuture.supplyAsync(
        () -> purchase.sendTo(server.api(), "settle"), job -> new Thread(job).start());
  }
}
