package dev.sluice.payouts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.money.Amount;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.EntryKey;
import dev.sluice.stellar.TransactionResult;
import dev.sluice.testing.Client;
import dev.sluice.testing.FaultyNode;
import dev.sluice.testing.Member;
import dev.sluice.testing.Rig;
import dev.sluice.testing.Wait;
import dev.sluice.testing.Wallet;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stellar.sdk.AbstractTransaction;
import org.stellar.sdk.BumpSequenceOperation;
import org.stellar.sdk.FeeBumpTransaction;
import org.stellar.sdk.Transaction;

class PayoutFaultTest {
  private Rig site;
  private Member member;

  private void start(int channels, String... settings) {
    site = new Rig(channels, settings);
    member = site.memberWith("100", "USDC");
    member.wallet().activate();
  }

  @AfterEach
  void stop() {
    try (Rig started = site) {
      started.node().heal();
      started.assertBalanced();
    }
  }

  @Test
  void aLostReplyARestartAndARefusedResendPayOnce() {
    start(1);
    site.node().on("getTransaction", (parameters, truth) -> null);
    site.node()
        .on(
            "sendTransaction",
            (parameters, truth) -> {
              assertThat(truth.get()).isNotNull();
              return null;
            });
    String path = withdraw(member);
    Wait.until(() -> assertThat(site.node().answered("sendTransaction")).isPositive());
    site.stop();
    JsonObject before = channelEntry();
    site.network().closeLedgers(15, 1);
    // A lagging node shows neither the transaction nor its sequence number, so the gateway
    // resends.
    List<String> refusals = new CopyOnWriteArrayList<>();
    site.node().on("getLedgerEntries", (parameters, truth) -> FaultyNode.result(before));
    site.node().on("getTransaction", (parameters, truth) -> notFound(truth.get()));
    site.node()
        .on(
            "sendTransaction",
            (parameters, truth) -> {
              JsonObject response = truth.get();
              refusals.add(
                  TransactionResult.decode(
                          response.getJsonObject("result").getString("errorResultXdr"))
                      .code());
              return response;
            });

    site.start();
    Wait.until(() -> assertThat(refusals).contains("tx_bad_seq"));
    site.ledgers(2, 3600);
    int lookups = site.node().calls("getTransaction");
    Wait.until(() -> assertThat(site.node().calls("getTransaction")).isGreaterThan(lookups + 1));
    site.node().heal();

    assertPaidOnce(path, 1);
  }

  @Test
  void anOperatorsRetriesRacingTheWorkersPayOnce() {
    start(2);
    site.replica();
    Client operator = site.member("role", "operator").api();
    List<String> paths = new ArrayList<>();
    for (int round = 0; round < 5; round++) {
      String path = withdraw(member);
      paths.add(path);
      Wait.until(
          () ->
              assertThat(Wait.all(4, index -> operator.post(path + "/retry").status()))
                  .isSubsetOf(200, 409)
                  .contains(409));
      site.closeLedgersUntil(path, "confirmed");
    }
    site.ledgers(3, 100);

    assertThat(member.wallet().balance("USDC")).isEqualTo(Amount.parse("5"));
    paths.forEach(path -> operator.post(path + "/retry").refused(409, "invalid_status"));
  }

  @ParameterizedTest(name = "for {0} ledgers")
  @ValueSource(ints = {1, 4, 70})
  void aCorrectSequenceNumberThatIsRejectedAfterEachConfirmationIsPaidOnce(int ledgers) {
    start(1);
    // Fee 100, result tx_bad_seq, no extension.
    String badSequence =
        Base64.getEncoder()
            .encodeToString(Buffer.buffer().appendLong(100).appendInt(-5).appendInt(0).getBytes());
    AtomicLong acceptsFrom = new AtomicLong();
    AtomicInteger rejections = new AtomicInteger();
    site.node()
        .on(
            "sendTransaction",
            (parameters, truth) -> {
              if (site.network().latestLedger() >= acceptsFrom.get()) {
                return truth.get();
              }
              rejections.incrementAndGet();
              return FaultyNode.result(
                  JsonObject.of("status", "ERROR", "errorResultXdr", badSequence));
            });
    site.closeLedgersUntil(withdraw(member), "confirmed");

    for (int round = 0; round < 3; round++) {
      acceptsFrom.set(site.network().latestLedger() + ledgers);
      rejections.set(0);
      String path = withdraw(member);
      Wait.until(() -> assertThat(rejections).hasPositiveValue());
      site.closeLedgersUntil(path, "confirmed");
    }

    site.ledgers(2, 100);
    assertThat(member.wallet().balance("USDC")).isEqualTo(Amount.parse("4"));
    assertThat(member.balance("USDC")).isEqualTo(Amount.parse("96"));
    assertThat(site.sql("select distinct status || ' ' || strikes from payout"))
        .containsExactly("confirmed 0");
  }

  @Test
  void theBidRisesUntilTheNetworkTakesIt() {
    start(1);
    List<Long> bids = includeOnlyBidsOf(5000);

    assertPaidOnce(withdraw(member), 1);

    assertThat(bids).isSorted().startsWith(100L).endsWith(10_000L);
  }

  @Test
  void atTheCapThePayoutSaysWhyItWaits() {
    start(1, "SLUICE_FEE_CAP_STROOPS", "2000");
    List<Long> bids = includeOnlyBidsOf(5000);
    String path = withdraw(member);

    assertThat(
            site.closeLedgersUntil(path, "waiting_reason", "fee_cap_reached").getString("detail"))
        .contains("highest fee");
    assertThat(member.api().list("/v1/events?type=withdrawal.waiting"))
        .map(event -> event.getJsonObject("data").getString("waiting_reason"))
        .contains("fee_cap_reached");
    assertThat(Collections.max(bids)).isEqualTo(2000);
    site.node().heal();
    site.closeLedgersUntil(path, "confirmed");

    assertThat(member.wallet().balance("USDC")).isEqualTo(Amount.parse("1"));
  }

  @Test
  void theOpeningBidFollowsTheFeeStatistics() {
    start(1);
    List<Long> bids = includeOnlyBidsOf(5000);
    site.node()
        .on(
            "getFeeStats",
            (parameters, truth) ->
                FaultyNode.result(JsonObject.of("inclusionFee", JsonObject.of("p90", "6000"))));

    assertPaidOnce(withdraw(member), 1);

    assertThat(bids).startsWith(6000L);
  }

  @Test
  void oneDestinationOfTenThatAlwaysFailsIsGivenUpAndTheNineArePaid() {
    start(1);
    Wallet bad = site.wallet().activate();
    String line = EntryKey.holding(new Address(bad.address()), site.asset("USDC")).base64();
    JsonArray goneLine =
        site.rpc("getLedgerEntries", JsonObject.of("keys", JsonArray.of(line)))
            .getJsonArray("entries");
    bad.apply(bad.trust("USDC", "0"));
    site.node().on("getLedgerEntries", (parameters, truth) -> null);
    List<String> good = IntStream.range(0, 9).mapToObj(index -> withdraw(member)).toList();
    String doomed =
        "/v1/withdrawals/"
            + member
                .api()
                .post(
                    "/v1/withdrawals", "asset", "USDC", "amount", "7", "destination", bad.address())
                .created()
                .getString("id");
    // The check before signing still sees the trustline, so only the network can reject the
    // payout.
    site.node()
        .on(
            "getLedgerEntries",
            (parameters, truth) -> {
              JsonObject response = truth.get();
              response.getJsonObject("result").getJsonArray("entries").addAll(goneLine);
              return response;
            });

    assertThat(site.closeLedgersUntil(doomed, "failed").getString("failure_code"))
        .isEqualTo("no_trust");
    good.forEach(path -> site.closeLedgersUntil(path, "confirmed"));

    assertThat(site.sql("select hash from payout_attempt where state = 'failed'")).hasSize(3);
    assertThat(member.wallet().balance("USDC")).isEqualTo(Amount.parse("9"));
    assertThat(member.balance("USDC")).isEqualTo(Amount.parse("91"));
  }

  @Test
  void aDroppedTransactionIsRebuiltOnlyOnceLedgerTimeHasPassedIt() {
    start(0);
    List<Long> bids = includeOnlyBidsOf(Long.MAX_VALUE);
    String path = withdraw(member);
    Wait.until(() -> assertThat(bids).isNotEmpty());
    String first = site.admin().get(path).ok().getString("tx_hash");

    site.ledgers(1, 3600);
    Wait.until(
        () -> assertThat(site.admin().get(path).ok().getString("tx_hash")).isNotIn(first, null));
    site.node().heal();

    assertPaidOnce(path, 2);
  }

  @Test
  void aSequenceNumberUsedByAnotherIsRebuiltOnANodeWithTheHistory() {
    start(1);
    String path = withdrawWhoseSequenceIsTaken();

    assertPaidOnce(path, 2);
  }

  @Test
  void withoutTheHistoryAPersonDecides() {
    start(1);
    site.node().on("getTransaction", (parameters, truth) -> pruned(truth.get()));
    String path = withdrawWhoseSequenceIsTaken();
    assertThat(site.closeLedgersUntil(path, "needs_review").getString("waiting_reason"))
        .isEqualTo("history_missing");
    member.api().post(path + "/cancel").refused(409, "invalid_status");
    site.admin().post(path + "/retry").refused(409, "invalid_status");
    assertThat(member.balance("USDC")).isEqualTo(Amount.parse("99"));

    site.admin().post(path + "/resolve", "outcome", "not_paid").ok();

    assertThat(member.balance("USDC")).isEqualTo(Amount.parse("100"));
  }

  @Test
  void aPayoutInReviewIsConfirmedByANodeThatFindsIt() {
    start(1);
    site.node().on("getTransaction", (parameters, truth) -> pruned(notFound(truth.get())));
    String path = withdraw(member);
    site.closeLedgersUntil(path, "needs_review");

    site.node().heal();

    assertPaidOnce(path, 1);
  }

  private String withdrawWhoseSequenceIsTaken() {
    List<Long> bids = includeOnlyBidsOf(Long.MAX_VALUE);
    String path = withdraw(member);
    Wait.until(() -> assertThat(bids).isNotEmpty());
    site.channel(0).apply(new BumpSequenceOperation.Builder(0).build());
    site.node().on("sendTransaction", (parameters, truth) -> truth.get());
    return path;
  }

  /**
   * Makes the node accept lower bids but never include them. Returns every bid per operation, in
   * order.
   */
  private List<Long> includeOnlyBidsOf(long least) {
    List<Long> bids = new CopyOnWriteArrayList<>();
    site.node()
        .on(
            "sendTransaction",
            (parameters, truth) -> {
              AbstractTransaction sent =
                  AbstractTransaction.fromEnvelopeXdr(
                      parameters.getString("transaction"), org.stellar.sdk.Network.STANDALONE);
              long bid =
                  sent instanceof FeeBumpTransaction bump
                      ? bump.getFee() / 2
                      : ((Transaction) sent).getFee();
              bids.add(bid);
              return bid >= least
                  ? truth.get()
                  : FaultyNode.result(JsonObject.of("status", "PENDING"));
            });
    return bids;
  }

  private JsonObject channelEntry() {
    String key = EntryKey.account(new Address(site.channel(0).address())).base64();
    return site.rpc("getLedgerEntries", JsonObject.of("keys", JsonArray.of(key)));
  }

  private void assertPaidOnce(String path, int transactionsSigned) {
    site.closeLedgersUntil(path, "confirmed");
    site.ledgers(2, 100);
    assertThat(member.wallet().balance("USDC")).isEqualTo(Amount.parse("1"));
    assertThat(member.balance("USDC")).isEqualTo(Amount.parse("99"));
    assertThat(site.sql("select hash from payout_attempt")).hasSize(transactionsSigned);
  }

  private static String withdraw(Member member) {
    return "/v1/withdrawals/"
        + member
            .api()
            .post("/v1/withdrawals", "asset", "USDC", "amount", "1")
            .created()
            .getString("id");
  }

  private static JsonObject notFound(JsonObject response) {
    return FaultyNode.result(response.getJsonObject("result").put("status", "NOT_FOUND"));
  }

  private static JsonObject pruned(JsonObject response) {
    JsonObject result = response.getJsonObject("result");
    return FaultyNode.result(result.put("oldestLedger", result.getLong("latestLedger")));
  }
}
