package dev.sluice.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.cli.Gateway;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Network;
import dev.sluice.testing.Answer;
import dev.sluice.testing.FaultyNode;
import dev.sluice.testing.Member;
import dev.sluice.testing.Rig;
import dev.sluice.testing.Wait;
import io.vertx.core.json.JsonObject;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LedgerFaultTest {

  @Test
  void aSilentNodeTimesOutShowsAsLagAndCostsNoCredit() {
    try (Rig site = new Rig(0, "SLUICE_RPC_TIMEOUT_MS", "1000")) {
      Member member = site.member();
      site.node().hangOn("getEvents");
      int before = site.node().calls("getEvents");
      site.fund(member.depositAddress(), "XLM", "5");
      site.network().closeLedgers(7, 1);

      Wait.until(() -> assertThat(site.node().calls("getEvents")).isGreaterThan(before + 1));
      JsonObject health = site.ops().get("/readyz").ok().getJsonObject("ledger");
      assertThat(health.getLong("lag_ledgers")).isEqualTo(7);
      assertThat(health.getString("problem")).contains("no usable answer");
      assertThat(site.ops().get("/metrics").body()).contains("sluice_ledger_lag_ledgers 7.0");
      site.node().heal();
      site.ledgers(1);

      assertCreditedOnce(site, member);
    }
  }

  @Test
  void aReplicaThatWakesWithAnOldPageCreditsNothing() {
    try (Rig site = new Rig(0, "SLUICE_RPC_TIMEOUT_MS", "100000")) {
      Member member = site.member();
      CountDownLatch thaw = new CountDownLatch(1);
      AtomicBoolean frozen = new AtomicBoolean();
      site.node()
          .on(
              "getEvents",
              (parameters, truth) -> {
                JsonObject page = truth.get();
                if (frozen.compareAndSet(false, true)) {
                  thaw.await();
                }
                return page;
              });
      site.fund(member.depositAddress(), "XLM", "5");
      site.network().closeLedgers(1, 1);
      Wait.until(() -> assertThat(frozen).isTrue());
      long reached;
      try (Gateway awake = site.replica()) {
        reached = site.ledgers(3);
        assertThat(member.api().at(awake.url()).list("/v1/deposits")).hasSize(1);
      }

      thaw.countDown();

      // Only the resumed replica is left to read this ledger, and it finishes its old page first.
      assertThat(site.ledgers(1)).isEqualTo(reached + 1);
      assertCreditedOnce(site, member);
    }
  }

  @Test
  void pagesFetchedAheadAreCreditedOnceEvenWhenSomeFail() {
    try (Rig site = new Rig(0, "SLUICE_EVENTS_PAGE_SIZE", "2")) {
      Member member = site.member();
      AtomicInteger calls = new AtomicInteger();
      site.node()
          .on(
              "getEvents",
              (parameters, truth) ->
                  calls.incrementAndGet() % 3 == 0
                      ? FaultyNode.error(-32603, "away")
                      : truth.get());
      IntStream.range(0, 21).forEach(index -> site.fund(member.depositAddress(), "XLM", "1"));

      site.ledgers(1);

      assertThat(member.api().list("/v1/deposits")).hasSize(21);
      assertThat(member.balance("XLM")).isEqualTo(Amount.parse("21"));
    }
  }

  @Test
  void aGapInTheNodesHistoryHaltsReadingAndIsNamed() {
    try (Rig site = new Rig(0)) {
      Member member = site.member();
      site.ledgers(999);
      site.node().on("getHealth", (parameters, truth) -> FaultyNode.error(-32603, "away"));
      Wait.until(() -> assertThat(ledger(site).getString("problem")).isNotNull());
      site.fund(member.depositAddress(), "XLM", "5");
      site.network().closeLedgers(500, 1);
      site.node()
          .on(
              "getHealth",
              (parameters, truth) ->
                  FaultyNode.result(truth.get().getJsonObject("result").put("oldestLedger", 1200)));

      Wait.until(
          () ->
              assertThat(ledger(site).getString("problem"))
                  .contains("ledgers 1001 to 1199 are missing"));
      assertThat(ledger(site).getLong("sequence")).isEqualTo(1000);
      site.node().heal();
      site.ledgers(1);

      assertCreditedOnce(site, member);
      Wait.until(() -> assertThat(ledger(site).getString("problem")).isNull());
    }
  }

  @Test
  void anUnreadableEventStopsReadingAndAnImitationIsIgnored() {
    try (Rig site = new Rig(0)) {
      Member member = site.member();
      long before = ledger(site).getLong("sequence");
      site.node()
          .on(
              "getEvents",
              (parameters, truth) -> new JsonObject(truth.get().encode().replace("i128", "i256")));
      site.fund(member.depositAddress(), "XLM", "5");
      site.network().closeLedgers(1, 1);
      Wait.until(() -> assertThat(ledger(site).getString("problem")).isNotNull());
      assertThat(ledger(site).getLong("sequence")).isEqualTo(before);
      site.node().heal();
      site.ledgers(1);

      String contract = Network.STANDALONE.contractId(Asset.NATIVE);
      site.node()
          .on(
              "getEvents",
              (parameters, truth) ->
                  new JsonObject(
                      truth
                          .get()
                          .encode()
                          .replace(contract, Network.PUBLIC.contractId(Asset.NATIVE))));
      site.deposit(member, "9", "XLM");

      assertCreditedOnce(site, member);
    }
  }

  @Test
  void aStaleLedgerStopsWhatWouldShiftMoneyButNotClaims() {
    try (Rig site = new Rig(0, "SLUICE_STALE_SECONDS", "3")) {
      Member payer = site.memberWith("100", "XLM");
      Member recipient = site.member();
      Supplier<Answer> open =
          () ->
              payer
                  .api()
                  .post(
                      "/v1/streams",
                      "recipient",
                      recipient.id(),
                      "asset",
                      "XLM",
                      "rate_per_ledger",
                      "1",
                      "deposit",
                      "10");
      String running = "/v1/streams/" + whenFresh(open).getString("id");
      String paused = "/v1/streams/" + whenFresh(open).getString("id");
      whenFresh(() -> payer.api().post(paused + "/pause"));
      site.ledgers(2);

      site.node()
          .on("getHealth", (parameters, truth) -> FaultyNode.error(-32603, "latency too high"));
      Wait.until(() -> assertThat(ledger(site).getBoolean("stale")).isTrue());

      open.get().refused(503, "ledger_stale");
      payer.api().post(running + "/pause").refused(503, "ledger_stale");
      payer.api().post(paused + "/resume").refused(503, "ledger_stale");
      payer.api().post(running + "/rate", "rate_per_ledger", "2").refused(503, "ledger_stale");
      payer.api().once("k").post(running + "/close").refused(503, "ledger_stale");
      assertThat(recipient.api().post(running + "/claim").ok().getString("amount"))
          .isEqualTo("2.0000000");
      site.node().heal();
      assertThat(
              whenFresh(() -> payer.api().once("k").post(running + "/close")).getString("status"))
          .isEqualTo("closed");
    }
  }

  @Test
  void aNodeThatLagsNeitherTurnsTheLedgerBackNorKeepsItFresh() {
    try (Rig site = new Rig(0, "SLUICE_STALE_SECONDS", "2")) {
      long reached = site.ledgers(50);
      site.node()
          .on(
              "getHealth",
              (parameters, truth) ->
                  FaultyNode.result(truth.get().getJsonObject("result").put("latestLedger", 20)));

      Wait.until(() -> assertThat(ledger(site).getBoolean("stale")).isTrue());

      assertThat(ledger(site).getLong("sequence")).isEqualTo(reached);
    }
  }

  @Test
  void afterDowntimeDepositsAndWarningsComeOnce() {
    try (Rig site = new Rig(0)) {
      Member payer = site.memberWith("1", "XLM");
      Member member = site.member();
      String stream =
          payer
              .api()
              .post(
                  "/v1/streams",
                  "recipient",
                  member.id(),
                  "asset",
                  "XLM",
                  "rate_per_ledger",
                  "0.01",
                  "deposit",
                  "1")
              .created()
              .getString("id");
      site.stop();
      // More than one getEvents call can scan, with the deposit at the far end.
      site.network().closeLedgers(25_000, 1);
      site.fund(member.depositAddress(), "XLM", "5");

      site.start();
      site.ledgers(1);
      Wait.until(() -> assertThat(member.eventTypes(stream)).contains("stream.dry"));
      site.ledgers(1);

      assertThat(member.eventTypes(stream))
          .containsExactly("stream.created", "stream.low_funds", "stream.dry");
      assertCreditedOnce(site, member);
    }
  }

  /** On a busy machine, such a short limit can expire by accident. */
  private static JsonObject whenFresh(Supplier<Answer> request) {
    AtomicReference<Answer> answer = new AtomicReference<>();
    Wait.until(
        () -> assertThat(answer.updateAndGet(last -> request.get()).status()).isIn(200, 201));
    return answer.get().json();
  }

  private static JsonObject ledger(Rig site) {
    return site.anonymous().get("/v1/ledger").ok();
  }

  private static void assertCreditedOnce(Rig site, Member member) {
    assertThat(member.balance("XLM")).isEqualTo(Amount.parse("5"));
    assertThat(member.api().list("/v1/events?type=deposit.*")).hasSize(1);
    site.assertBalanced();
  }
}
