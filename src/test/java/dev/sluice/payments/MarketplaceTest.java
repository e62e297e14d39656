package dev.sluice.payments;

import static dev.sluice.payments.Shop.assertFields;
import static dev.sluice.testing.Client.object;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.sluice.money.Amount;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import dev.sluice.testing.Wallet;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Sellers, agents and schedules, end to end. Each test also checks that every version had an event.
 */
class MarketplaceTest {
  private static final Sandbox site = new Sandbox();
  private static final Member buyer = site.memberWith("100000", "USDC");
  private static final String SCHEDULE = "/v1/settlement-schedules/USDC";
  private static final int HOUR = 3600;

  private final Shop shop = new Shop(site);
  private final Shop seller = new Shop(site);
  private final Client api = shop.api();

  @AfterEach
  void theAuditAndTheEventsAreWhole() {
    api.delete(SCHEDULE);
    site.assertBalanced();
    Map<String, TreeSet<Long>> versions = new HashMap<>();
    Map<String, JsonObject> latest = new HashMap<>();
    for (JsonObject event : api.list("/v1/events")) {
      JsonObject data = event.getJsonObject("data");
      String id = data.getString("id", "");
      if (id.matches("(pay|ref|set|sch|spl|link|inv)_.*")) {
        versions.computeIfAbsent(id, key -> new TreeSet<>()).add(data.getLong("version"));
        latest.put(id, data);
      }
    }
    // A schedule's versions go on from those of the one that it replaced.
    versions.forEach(
        (id, seen) ->
            assertThat(seen)
                .as(id)
                .isEqualTo(
                    LongStream.rangeClosed(id.startsWith("sch_") ? seen.first() : 1, seen.last())
                        .boxed()
                        .collect(Collectors.toSet())));
    for (String list :
        List.of("payments", "refunds", "settlements", "held-splits", "payment-links", "invoices")) {
      api.list("/v1/" + list)
          .forEach(read -> assertThat(latest.get(read.getString("id"))).isEqualTo(read));
    }
    assertThat(latest.values()).noneMatch(data -> data.getBoolean("active", false));
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  @Test
  void aShopCanRefundAWholeSaleWhileItsSplitIsHeld() {
    String payment = sale("100", held(1000));
    shop.expectBalance("90");
    seller.expectBalance("0");
    site.assertBalanced();
    assertThat(site.admin().get("/v1/trial-balance").body()).contains("split_escrow");

    String refund = refund(payment, "100");
    site.admin().post(refund + "/process").ok();
    site.ledgers(1, 2 * HOUR);

    shop.expect(refund, "status", "completed", "from_splits", 10, "net", 99);
    shop.expect(payment, "net", 0, "refunded", 100);
    seller.expect(hold(payment), "status", "refunded", "held", 0, "refunded", 10);
    shop.expectBalance("0");
    seller.expectBalance("0");
  }

  @Test
  void aDroppedRefundGoesBackToTheEscrowOrAfterTheHoldToTheSeller() {
    String payment = sale("100", held(1000));
    String hold = hold(payment);
    String early = refund(payment, "30");
    String late = refund(payment, "20");
    seller.expect(hold, "held", 5, "refunded", 5);
    shop.expect(payment, "net", 45);
    assertFields(
        shop.read("/v1/settlements/unsettled").getJsonArray("data").getJsonObject(0), "amount", 45);

    api.post(early + "/cancel").ok();
    seller.expect(hold, "status", "held", "held", 8);
    seller.expectBalance("0");
    site.ledgers(1, 2 * HOUR);
    site.closeLedgersUntil(hold, "released");
    seller.expectBalance("8");
    site.admin().post(late + "/reject").ok();

    seller.expectBalance("10");
    shop.expectBalance("90");
    shop.expect(refund(payment, "50"), "from_splits", 0);
    seller.expectBalance("10");
    shop.expect(payment, "net", 40);
    assertThat(seller.api().list("/v1/held-splits"))
        .singleElement()
        .satisfies(found -> assertFields(found, "amount", 10, "released", 10));
    assertThat(seller.events(hold))
        .startsWith("split.held", "split.updated")
        .endsWith("split.released");
    buyer.api().get(hold).refused(404, "not_found");
  }

  @Test
  void aRefundWhosePayoutFailsRestoresAHoldOfAPaymentFromTheChain() {
    String payment = shop.paidBy(shop.customer("100"), "100", "splits", JsonArray.of(held(1000)));
    JsonObject made =
        api.post(payment + "/refunds", "reason", "Lost", "destination", site.wallet().address())
            .created();
    String refund = "/v1/refunds/" + made.getString("id");
    site.admin().post(refund + "/process").ok();

    site.closeLedgersUntil(refund, "failed");

    seller.expect(hold(payment), "status", "held", "held", 10);
    shop.expectBalance("90");
  }

  @Test
  void aBlockedSellersShareStaysInEscrowUntilTheBlockIsLifted() {
    String payment = sale("100", held(1000));
    String account = "/v1/accounts/" + seller.merchant().id();
    site.admin().patch(account, "blocked", true).ok();
    site.ledgers(1, 2 * HOUR);
    site.closeLedgersUntil(hold(payment), "waiting_reason", "account_blocked");
    int version = shop.read(payment).getInteger("version");
    site.ledgers(1, HOUR);
    assertThat(shop.read(payment).getInteger("version")).isEqualTo(version);
    shop.expect(refund(payment, "10"), "from_splits", 0);

    site.admin().patch(account, "blocked", false).ok();
    site.ledgers(1, HOUR);

    site.closeLedgersUntil(hold(payment), "released");
    seller.expectBalance("10");
  }

  @Test
  void aFixedSplitIsExactOnPaymentsInvoicesLinksAndTransfers() {
    JsonObject fixed = object("to", seller.merchant().id(), "fixed_amount", "49");
    JsonArray splits = JsonArray.of(fixed);
    JsonObject shown = shop.read(sale("149.99", fixed)).getJsonArray("splits").getJsonObject(0);
    JsonArray items =
        JsonArray.of(object("description", "Lamp", "quantity", 1, "unit_amount", "60"));
    String billed =
        "/v1/payments/"
            + api.post("/v1/invoices", "asset", "USDC", "line_items", items, "splits", splits)
                .created()
                .getString("payment");
    buyer.api().post(billed + "/pay").ok();
    refund(billed, "1");
    JsonObject link = api.post("/v1/payment-links", "asset", "USDC", "splits", splits).created();
    assertThat(useLink(link, "30").status()).isEqualTo(303);
    buyer
        .api()
        .post("/v1/payments/" + api.list("/v1/payments").get(0).getString("id") + "/pay")
        .ok();
    transfer("50", fixed).created();

    assertThat(shown.getInteger("bps")).isZero();
    assertFields(shown, "fixed_amount", 49, "amount", 49);
    seller.expectBalance("177");
    transfer("48", fixed).invalid("splits");
    transfer("50", held(1)).invalid("splits[0].hold_seconds");
    transfer("50", fixed.copy().put("bps", 1)).invalid("splits[0].fixed_amount");
    api.post("/v1/payments", "asset", "USDC", "amount", "48", "splits", splits).invalid("splits");
    api.post("/v1/payment-links", "asset", "USDC", "amount", "48", "splits", splits)
        .invalid("splits");
  }

  @Test
  void aLinksSplitsNeedTheApprovalOfTheCurrentPolicy() {
    JsonArray splits = JsonArray.of(object("to", seller.merchant().id(), "fixed_amount", "9"));
    JsonObject old = api.post("/v1/payment-links", "asset", "USDC", "splits", splits).created();
    JsonObject plain = api.post("/v1/payment-links", "asset", "USDC").created();
    String policy = "/v1/accounts/me/approval-policy";
    api.put(policy, "approvers", JsonArray.of(buyer.id()), "threshold", 1).ok();

    assertThat(useLink(old, "10").status()).isNotEqualTo(303);
    assertThat(api.list("/v1/payments")).isEmpty();
    assertThat(useLink(plain, "10").status()).isEqualTo(303);
    JsonObject approval = approve(api.post("/v1/payment-links", "asset", "USDC", "splits", splits));
    assertFields(approval.getJsonArray("outlays").getJsonObject(0), "fixed_amount", 9, "bps", null);
    JsonObject approved =
        shop.read("/v1/payment-links/" + approval.getJsonArray("results").getString(0));
    assertThat(useLink(approved, "10").status()).isEqualTo(303);
    expectNeedsApproval(old, true);
    expectNeedsApproval(approved, false);

    approve(
        api.put(
            policy, "approvers", JsonArray.of(buyer.id(), seller.merchant().id()), "threshold", 1));
    assertThat(useLink(approved, "10").status()).isNotEqualTo(303);
    expectNeedsApproval(approved, true);
    approve(api.delete(policy));
    expectNeedsApproval(old, false);
    expectNeedsApproval(approved, false);
    assertThat(useLink(old, "10").status()).isEqualTo(303);
  }

  @Test
  void anAgentEarnsTheCommissionThatWasInForceAtCreation() {
    String agent = shop.merchant().id();
    site.admin().post("/v1/agents", "account", agent, "commission_bps", 4000).created();
    assertThat(
            site.admin()
                .post("/v1/agents", "account", agent)
                .created()
                .getInteger("commission_bps"))
        .isEqualTo(4000);
    String paid = remit(agent);
    String cancelled = remit(agent);
    site.admin().patch("/v1/agents/" + agent, "commission_bps", 0).ok();
    assertThat(shop.merchant().eventTypes(agent)).endsWith("agent.updated");
    Amount fees = shop.fees();

    buyer.api().post(cancelled + "/cancel").ok();
    api.post(paid + "/confirm").ok();

    shop.expect(paid, "fee", 2.5, "agent_amount", 97.5, "commission", 1);
    shop.expect(remit(agent), "commission", 0);
    shop.expectBalance("98.5");
    assertThat(shop.fees().minus(fees)).isEqualTo(Amount.parse("1.5"));
    assertThat(
            site.sql(
                "select kind || ' ' || stroops from posting where holder = ? order by entry",
                agent))
        .containsExactly("remittance.completed 975000000", "remittance.commission 10000000");
    api.patch("/v1/agents/" + agent, "commission_bps", 1).refused(403, "forbidden");
  }

  @Test
  void aScheduleOfTheBalancePaysOtherIncomeAndSettlesWaitingPayments() {
    Wallet wallet = shop.merchant().wallet().activate();
    buyer
        .api()
        .post("/v1/transfers", "to", shop.merchant().id(), "asset", "USDC", "amount", "900")
        .created();
    api.put(SCHEDULE, "every_seconds", HOUR).ok();
    assertFields(run(), "last_skip_reason", "nothing_to_settle");

    api.put(SCHEDULE, "every_seconds", HOUR, "source", "balance", "keep", "200").ok();
    assertFields(completed(run()), "amount", 700, "other_funds", 700, "source", "balance");
    assertFields(run(), "last_skip_reason", "below_keep");
    String payment = sale("100");
    assertFields(completed(run()), "amount", 100, "gross", 100, "other_funds", 0);

    shop.expect(payment, "status", "settled", "settled", 100);
    api.post("/v1/settlements", "asset", "USDC").refused(422, "nothing_to_settle");
    shop.expectBalance("200");
    assertThat(wallet.balance("USDC")).isEqualTo(Amount.parse("800"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aRefundThatIsDroppedDuringASettlementIsPaidOutOnce(boolean completes) {
    Wallet wallet = shop.merchant().wallet().activate();
    String payment = sale("100");
    String refund = refund(payment, "30");
    String remittance =
        "/v1/remittances/"
            + api.post(
                    "/v1/settlements",
                    "asset",
                    "USDC",
                    "agent",
                    agent(),
                    "currency",
                    "MXN",
                    "rate",
                    "17")
                .created()
                .getString("remittance");
    api.post(refund + "/cancel").ok();
    transfer("5").created();

    api.put(SCHEDULE, "every_seconds", HOUR, "source", "balance").ok();
    assertFields(completed(run()), "amount", 5, "other_funds", 5);
    assertFields(run(), "last_skip_reason", "settlement_in_progress");

    if (completes) {
      seller.api().post(remittance + "/confirm", "bank_reference", "SPEI-1").ok();
    } else {
      api.post(remittance + "/cancel").ok();
    }
    assertFields(completed(run()), "gross", completes ? 30 : 100, "shortfall", 0);
    shop.expect(payment, "status", "settled", "settled", 100);
    api.post("/v1/settlements", "asset", "USDC").refused(422, "nothing_to_settle");
    assertThat(wallet.balance("USDC")).isEqualTo(Amount.parse(completes ? "35" : "105"));
  }

  @Test
  void aFloatThatIsLoweredStaysUntilTheSettlementThatLeftItHasEnded() {
    shop.merchant().wallet().activate();
    sale("100");
    api.put(
            SCHEDULE,
            "every_seconds",
            HOUR,
            "source",
            "balance",
            "keep",
            "20",
            "agent",
            agent(),
            "currency",
            "MXN",
            "rate",
            "17")
        .ok();
    JsonObject first = shop.read("/v1/settlements/" + run().getString("last_settlement"));
    assertFields(first, "amount", 80, "shortfall", 20);

    api.put(SCHEDULE, "every_seconds", HOUR, "source", "balance").ok();
    assertFields(run(), "last_skip_reason", "settlement_in_progress");
    api.post("/v1/remittances/" + first.getString("remittance") + "/cancel").ok();

    assertFields(api.post("/v1/settlements", "asset", "USDC").created(), "amount", 100);
    site.closeLedgersUntil(
        "/v1/settlements/" + api.list("/v1/settlements").get(0).getString("id"), "completed");
    shop.expectBalance("0");
  }

  @Test
  void aLinkOfTheFirstReleaseKeepsItsSplitsUnderThePolicyThatTheUpgradeFinds() throws IOException {
    JsonArray splits = JsonArray.of(object("to", seller.merchant().id(), "bps", 100));
    JsonObject link = api.post("/v1/payment-links", "asset", "USDC", "splits", splits).created();
    String policy = "/v1/accounts/me/approval-policy";
    api.put(policy, "approvers", JsonArray.of(buyer.id()), "threshold", 1).ok();
    assertThat(useLink(link, "10").status()).isNotEqualTo(303);
    expectNeedsApproval(link, true);
    String migration =
        Files.readString(Path.of("src/main/resources/db/migration/V51__link_approvals.sql"));
    int backfill = migration.indexOf("update payment_link");

    site.sql(migration.substring(backfill, migration.indexOf(';', backfill)));

    assertThat(useLink(link, "10").status()).isEqualTo(303);
    approve(
        api.put(
            policy, "approvers", JsonArray.of(buyer.id(), seller.merchant().id()), "threshold", 1));
    assertThat(useLink(link, "10").status()).isNotEqualTo(303);
  }

  @Test
  void aDelayAndAFloatLeaveMoneyForRefunds() {
    shop.merchant().wallet().activate();
    String old = sale("100");
    api.put(SCHEDULE, "every_seconds", HOUR, "keep", "20", "delay_seconds", 3 * HOUR).ok();
    assertFields(run(), "last_skip_reason", "delayed");
    String recent = sale("50");

    assertFields(completed(run()), "amount", 80, "shortfall", 0);
    shop.expect(recent, "settlement", null);
    assertFields(completed(run()), "amount", 50);

    shop.expectBalance("20");
    shop.expect(old, "status", "settled");
    assertThat(
            api.post(old + "/refunds", "amount", "32.5", "reason", "Late")
                .refused(422, "insufficient_funds")
                .getString("detail"))
        .endsWith("add 12.5000000 USDC to your balance");
    refund(old, "20");
  }

  @Test
  void aRunBelowTheMinimumAndAFailedSettlementBothSayWhy() {
    sale("5");
    api.put(
            SCHEDULE,
            "every_seconds",
            HOUR,
            "minimum",
            "10",
            "destination",
            site.wallet().address())
        .ok();
    assertFields(run(), "last_skip_reason", "below_minimum", "last_failure_code", null);
    sale("5");

    String code =
        site.closeLedgersUntil("/v1/settlements/" + run().getString("last_settlement"), "failed")
            .getString("failure_code");

    assertFields(schedule(), "last_skip_reason", null, "last_failure_code", code);
  }

  /** Moves the ledger's clock on by two hours, and returns the schedule after its run. */
  private JsonObject run() {
    String before = schedule().getString("last_run_at");
    site.ledgers(1, 2 * HOUR);
    Wait.until(() -> assertThat(schedule().getString("last_run_at")).isNotEqualTo(before));
    return schedule();
  }

  private JsonObject schedule() {
    return api.list("/v1/settlement-schedules").get(0);
  }

  private static JsonObject completed(JsonObject schedule) {
    assertFields(schedule, "last_skip_reason", null, "last_failure_code", null);
    return site.closeLedgersUntil(
        "/v1/settlements/" + schedule.getString("last_settlement"), "completed");
  }

  private void expectNeedsApproval(JsonObject link, boolean needed) {
    site.ledgers(1);
    Wait.until(
        () -> shop.expect("/v1/payment-links/" + link.getString("id"), "needs_approval", needed));
  }

  @CanIgnoreReturnValue
  private static JsonObject approve(Answer asked) {
    return buyer.api().post("/v1/approvals/" + asked.json().getString("id") + "/approve").ok();
  }

  private static Answer useLink(JsonObject link, String amount) {
    return site.anonymous()
        .withHeader("Content-Type", "application/x-www-form-urlencoded")
        .send("POST", "/pay/" + link.getString("id"), "amount=" + amount);
  }

  /** Registers the seller as an agent. */
  private String agent() {
    return site.admin()
        .post("/v1/agents", "account", seller.merchant().id())
        .created()
        .getString("id");
  }

  private Answer transfer(String amount, JsonObject... splits) {
    return buyer
        .api()
        .post(
            "/v1/transfers",
            "to",
            shop.merchant().id(),
            "asset",
            "USDC",
            "amount",
            amount,
            "splits",
            new JsonArray(List.of(splits)));
  }

  private static String remit(String agent) {
    return "/v1/remittances/"
        + buyer
            .api()
            .post("/v1/remittances", "agent", agent, "asset", "USDC", "amount", "100")
            .created()
            .getString("id");
  }

  private JsonObject held(int bps) {
    return object("to", seller.merchant().id(), "bps", bps, "hold_seconds", HOUR);
  }

  private String hold(String payment) {
    return "/v1/held-splits/"
        + shop.read(payment).getJsonArray("splits").getJsonObject(0).getString("held_split");
  }

  @CanIgnoreReturnValue
  private String sale(String amount, JsonObject... splits) {
    String payment = shop.charge(amount, "splits", new JsonArray(List.of(splits)));
    buyer.api().post(payment + "/pay").ok();
    return payment;
  }

  @CanIgnoreReturnValue
  private String refund(String payment, String amount) {
    return "/v1/refunds/"
        + api.post(payment + "/refunds", "amount", amount, "reason", "Damaged")
            .created()
            .getString("id");
  }
}
