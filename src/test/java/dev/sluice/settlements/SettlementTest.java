package dev.sluice.settlements;

import static dev.sluice.payments.Shop.assertFields;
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
import java.net.URI;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class SettlementTest {
  private static final Sandbox site = new Sandbox();
  private static final URI replica = site.replica().url();
  private static final Member buyer = site.memberWith("1000000", "USDC");
  private static final Member agent = site.member();
  private static final String SCHEDULE = "/v1/settlement-schedules/USDC";

  private final Shop shop = new Shop(site);
  private final Client api = shop.api();
  private final Wallet wallet = shop.merchant().wallet().activate();

  @BeforeAll
  static void registerAgent() {
    site.admin().post("/v1/agents", "account", agent.id()).created();
  }

  @AfterEach
  void internalLedgerBalances() {
    api.delete(SCHEDULE);
    site.assertBalanced();
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  @Test
  void paymentsAreSettledNetOfRefundsOnlyOnceTheLedgerConfirms() {
    String first = sale("100");
    String second = sale("50");
    String unpaid = shop.charge("7");
    refund(first, "30");
    assertFields(
        api.get("/v1/settlements/unsettled").ok().getJsonArray("data").getJsonObject(0),
        "amount",
        120);

    String settlement = path(settle().created());

    shop.expect(settlement, "status", "processing", "amount", 120, "destination", wallet.address());
    shop.expect(first, "status", "confirmed", "settlement", Shop.id(settlement), "settled", 0);
    settle().refused(422, "nothing_to_settle");
    assertThat(site.closeLedgersUntil(settlement, "completed").getString("tx_hash")).hasSize(64);
    assertThat(wallet.balance("USDC")).isEqualTo(Amount.parse("120"));
    shop.expectBalance("0");
    shop.expect(first, "status", "settled", "settled", 70);
    shop.expect(unpaid, "status", "created", "settlement", null);
    assertThat(shop.events(second))
        .endsWith("payment.confirmed", "payment.updated", "payment.settled");
    assertThat(shop.events(settlement))
        .containsExactly("settlement.created", "settlement.completed");
    assertThat(api.list(settlement + "/payments"))
        .extracting(line -> line.getString("amount"))
        .containsExactly("70.0000000", "50.0000000");
    buyer.api().get(settlement).refused(404, "not_found");
  }

  @Test
  void aFailedPayoutGivesTheMoneyBackAndFreesThePayments() {
    String payment = sale("40");

    String failed = path(settle("destination", site.wallet().address()).created());

    assertFields(site.closeLedgersUntil(failed, "failed"), "failure_code", "no_destination");
    shop.expectBalance("40");
    shop.expect(payment, "status", "confirmed", "settlement", null);
    assertFields(settleFully(), "amount", 40);
  }

  @Test
  void refundsAndExtrasAfterSettlementCountInTheNextOne() {
    String early = sale("100");
    settleFully();
    site.fund(shop.address(early), "USDC", "4");
    site.ledgers(1);
    sale("50");
    String refund = refund(early, "30");

    assertFields(settleFully(), "gross", 50, "deducted", 30, "amount", 20);

    api.post(refund + "/cancel").ok();
    api.post(early + "/accept").ok();
    assertFields(settleFully(), "amount", 34);
    assertThat(wallet.balance("USDC")).isEqualTo(Amount.parse("154"));
    assertThat(shop.events(early)).containsOnlyOnce("payment.settled");
    settle().refused(422, "nothing_to_settle");
  }

  @Test
  void aRefundWhileASettlementIsInProgressIsCarriedForwardUntilSalesCoverIt() {
    site.deposit(shop.merchant(), "100", "USDC");
    String early = sale("100");
    String underWay = path(settle().created());
    refund(early, "60");
    site.closeLedgersUntil(underWay, "completed");
    settle().refused(422, "nothing_to_settle");
    String small = sale("25");

    assertFields(
        settle().created(), "status", "completed", "amount", 0, "deducted", 25, "withdrawal", null);

    shop.expect(small, "status", "settled");
    sale("45");
    assertFields(settleFully(), "amount", 10, "deducted", 35);
  }

  @Test
  void revenueThatWasSpentIsRejectedOrSettledUpToTheBalance() {
    sale("100");
    api.post("/v1/transfers", "to", buyer.id(), "asset", "USDC", "amount", "70").created();

    settle().refused(422, "insufficient_funds");

    assertFields(settle("up_to_balance", true).created(), "amount", 30, "shortfall", 70);
  }

  @Test
  void concurrentRequestsOnTwoReplicasSettleEachPaymentOnce() {
    site.deposit(shop.merchant(), "1000", "USDC");
    IntStream.range(0, 5).forEach(index -> sale("10"));

    List<Answer> answers =
        Wait.all(
            8,
            index ->
                (index % 2 == 0 ? api : api.at(replica)).post("/v1/settlements", "asset", "USDC"));

    assertThat(answers).extracting(Answer::status).containsOnlyOnce(201).containsOnly(201, 422);
    shop.expectBalance("1000");
  }

  @Test
  void anAgentSettlesToLocalCurrencyWithTheRateAndTheBankReferenceRecorded() {
    String payment = sale("1000");
    JsonObject started =
        settle(
                "agent",
                agent.id(),
                "currency",
                "mxn",
                "rate",
                "17.25",
                "beneficiary",
                JsonObject.of("iban", "MX-SECRET"))
            .created();
    String remittance = "/v1/remittances/" + started.getString("remittance");
    JsonObject seen = agent.api().get(remittance).ok();
    assertFields(seen.getJsonObject("metadata"), "rate", 17.25);
    assertFields(seen.getJsonObject("beneficiary"), "iban", "MX-SECRET");

    agent.api().post(remittance + "/confirm").refused(422, "missing_bank_reference");
    shop.expect(remittance, "status", "pending");
    shop.expect(payment, "status", "confirmed");
    agent.api().post(remittance + "/confirm", "bank_reference", "SPEI-77").ok();

    shop.expect(
        path(started),
        "status",
        "completed",
        "currency",
        "MXN",
        "rate",
        17.25,
        "fee",
        25,
        "local_amount",
        16818.75,
        "bank_reference",
        "SPEI-77");
    shop.expect(payment, "status", "settled");
    assertThat(
            site.sql(
                "select 1 from event where data::text like '%MX-SECRET%' union all select 1 from settlement where instruction like '%MX-SECRET%'"))
        .isEmpty();
  }

  @Test
  void aDeclinedRemittanceFailsItsSettlementAndAConcededOneCompletesIt() {
    String payment = sale("10");
    JsonObject declined = settle("agent", agent.id(), "currency", "MXN", "rate", "17").created();
    agent.api().post("/v1/remittances/" + declined.getString("remittance") + "/decline").ok();
    shop.expect(path(declined), "status", "failed", "failure_code", "remittance_declined");
    shop.expectBalance("10");

    JsonObject conceded = settle("agent", agent.id(), "currency", "MXN", "rate", "17").created();
    String remittance = "/v1/remittances/" + conceded.getString("remittance");
    agent.api().post(remittance + "/start").ok();
    api.post(remittance + "/dispute", "reason", "Nothing came").ok();
    api.post(remittance + "/concede", "reason", "It came late").ok();

    shop.expect(payment, "status", "settled");
    JsonObject completed = api.get(path(conceded)).ok();
    assertThat(completed.getString("status")).isEqualTo("completed");
    assertThat(completed.getString("bank_reference")).isNull();
    api.post(remittance + "/complaint", "reason", "It was short").ok();
    assertThat(api.get(path(conceded)).ok()).isEqualTo(completed);
  }

  @Test
  void aRemittanceThatExpiresFailsItsSettlement() {
    sale("10");
    String settlement =
        path(
            settle("agent", agent.id(), "currency", "MXN", "rate", "17", "expires_in_seconds", 5)
                .created());

    site.ledgers(1, 5);

    shop.expect(settlement, "status", "failed", "failure_code", "remittance_expired");
    shop.expectBalance("10");
    assertFields(settleFully(), "amount", 10);
  }

  @Test
  void aScheduleRunsByLedgerTimeOnceAcrossReplicasAndSkipsSmallSums() {
    api.put(
            SCHEDULE,
            "every_seconds",
            3600,
            "minimum",
            "20",
            "agent",
            agent.id(),
            "currency",
            "KES",
            "rate",
            "129",
            "beneficiary",
            JsonObject.of("phone", "1"))
        .ok();
    sale("15");
    site.ledgers(1, 3600);
    sale("15");
    site.ledgers(1, 1800);
    assertThat(api.list("/v1/settlements")).isEmpty();

    site.ledgers(1, 5 * 3600);

    List<JsonObject> made = api.list("/v1/settlements");
    assertThat(made).hasSize(1);
    assertFields(made.get(0), "amount", 30, "schedule", schedule().getString("id"));
    assertFields(
        shop.read("/v1/remittances/" + made.get(0).getString("remittance"))
            .getJsonObject("beneficiary"),
        "phone",
        "1");
    api.delete(SCHEDULE).ok();
    sale("50");
    site.ledgers(1, 3600);
    assertThat(api.list("/v1/settlements")).hasSize(1);
    api.delete(SCHEDULE).refused(404, "not_found");
  }

  @Test
  void aRejectedRunIsReportedAndAPausedOneIsTriedAgain() {
    String id = api.put(SCHEDULE, "every_seconds", 3600).ok().getString("id");
    sale("10");
    api.post("/v1/transfers", "to", buyer.id(), "asset", "USDC", "amount", "1").created();
    site.ledgers(1, 3600);
    assertFields(schedule(), "last_failure_code", "insufficient_funds");
    assertThat(shop.merchant().eventTypes(id)).endsWith("settlement_schedule.failed");
    site.deposit(shop.merchant(), "1", "USDC");

    site.admin().patch("/v1/settings", "paused", true).ok();
    site.ledgers(1, 3600);
    site.admin().patch("/v1/settings", "paused", false).ok();
    assertFields(schedule(), "last_failure_code", "paused");
    site.ledgers(1, 60);

    assertThat(api.list("/v1/settlements")).hasSize(1);
  }

  @Test
  void aLongBacklogIsSettledInBoundedPartsAndAFailureEndsTheRun() {
    Wait.all(10, thread -> IntStream.range(0, 21).mapToObj(index -> sale("1")).toList());
    api.put(SCHEDULE, "every_seconds", 3600, "destination", site.wallet().address()).ok();
    site.ledgers(1, 3600);
    site.ledgers(10);
    Wait.until(() -> assertFields(schedule(), "last_failure_code", "no_destination"));
    IntStream.range(0, 5).forEach(index -> site.ledgers(1));
    Wait.until(() -> shop.expectBalance("210"));
    assertThat(api.list("/v1/settlements")).hasSizeBetween(1, 2);

    api.put(SCHEDULE, "every_seconds", 3600).ok();
    site.ledgers(1, 3600);
    site.ledgers(1);
    site.closeLedgersUntil(
        "/v1/settlements/" + schedule().getString("last_settlement"), "completed");

    assertThat(api.list("/v1/settlements?status=completed"))
        .extracting(made -> made.getInteger("payment_count"))
        .containsExactly(10, Netting.MAX_PAYMENTS);
    assertThat(api.list("/v1/payments?status=settled")).hasSize(210);
  }

  @Test
  void badRequestsNameTheirFieldAndChangeNothing() {
    sale("10");

    settle("rate", "17").invalid("rate");
    settle("agent", agent.id(), "rate", "17").invalid("currency");
    settle("agent", agent.id(), "currency", "MXN").invalid("rate");
    settle("agent", agent.id(), "destination", wallet.address()).invalid("destination");
    settle("agent", buyer.id(), "currency", "MXN", "rate", "1")
        .refused(422, "agent_not_registered");
    settle("destination", buyer.depositAddress()).refused(422, "own_address");
    api.put(SCHEDULE, "every_seconds", 59).invalid("every_seconds");
    api.put(SCHEDULE, "every_seconds", 60, "agent", buyer.id(), "currency", "MXN", "rate", "1")
        .refused(422, "agent_not_registered");

    shop.expectBalance("10");
    assertThat(api.list("/v1/settlement-schedules")).isEmpty();
  }

  private String sale(String amount) {
    String payment = shop.charge(amount);
    buyer.api().post(payment + "/pay").ok();
    return payment;
  }

  private String refund(String payment, String amount) {
    return "/v1/refunds/"
        + api.post(payment + "/refunds", "amount", amount, "reason", "Damaged")
            .created()
            .getString("id");
  }

  private Answer settle(Object... fields) {
    return api.send("POST", "/v1/settlements", Client.object(fields).put("asset", "USDC").encode());
  }

  private JsonObject settleFully() {
    return site.closeLedgersUntil(path(settle().created()), "completed");
  }

  private JsonObject schedule() {
    return api.list("/v1/settlement-schedules").get(0);
  }

  private static String path(JsonObject settlement) {
    return "/v1/settlements/" + settlement.getString("id");
  }
}
