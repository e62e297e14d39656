package dev.sluice.limits;

import static dev.sluice.payments.Shop.assertFields;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.cli.Gateway;
import dev.sluice.money.Amount;
import dev.sluice.payments.Shop;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Member;
import dev.sluice.testing.Wait;
import dev.sluice.testing.Wallet;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;
import org.junit.jupiter.api.Test;

class WithdrawalRulesTest extends RulesFixture {
  private final Shop shop = new Shop(site, member);

  @Test
  void theFeeIsShownChargedOnTopAndEarnedOnlyIfThePayoutArrives() {
    admin.put(RULES, "minimum", "5", "fee", "0.5").ok();
    Amount earned = shop.fees();
    assertFields(
        member.api().get(RULES + "/" + member.id()).ok().getJsonObject("effective"),
        "fee",
        0.5,
        "minimum",
        5);

    withdraw("4.9999999").refused(422, "below_minimum");
    withdraw("1000").refused(422, "insufficient_funds");
    member
        .api()
        .post("/v1/withdrawals", "asset", "USDC", "amount", "5", "max_fee", "0.4")
        .refused(409, "fee_changed");
    JsonObject doomed =
        member
            .api()
            .post(
                "/v1/withdrawals",
                "asset",
                "USDC",
                "amount",
                "7",
                "destination",
                site.wallet().address())
            .created();
    site.closeLedgersUntil(path(doomed), "failed");
    shop.expectBalance("1000");
    JsonObject paid = confirmed(withdraw("5").created());

    assertFields(paid, "amount", 5, "fee", 0.5);
    shop.expectBalance("994.5");
    assertThat(wallet.balance("USDC")).isEqualTo(Amount.parse("6"));
    assertThat(shop.fees()).isEqualTo(earned.plus(Amount.parse("0.5")));
    assertThat(used()).isEqualTo("5.0000000");
    assertThat(
            member
                .api()
                .get("/v1/accounts/me/report?format=csv")
                .body()
                .lines()
                .filter(line -> line.contains(paid.getString("id"))))
        .singleElement()
        .asString()
        .contains(",5.5000000,0.5000000,994.5000000,");

    // Neither rule applies inside the gateway.
    transfer(site.member().id(), "1").created();
    JsonObject inside =
        member
            .api()
            .post(
                "/v1/withdrawals",
                "asset",
                "USDC",
                "amount",
                "1",
                "destination",
                site.member().depositAddress())
            .created();
    assertFields(inside, "fee", 0, "status", "confirmed");
  }

  @Test
  void aSettlementAndAClaimPayTheFeeOutOfTheirAmountAndARefundPaysNone() {
    admin.put(RULES, "minimum", "5", "fee", "1").ok();
    Wallet customer = shop.customer("20");
    String payment = shop.paidBy(customer, "20");
    String refund =
        member
            .api()
            .post(payment + "/refunds", "amount", "2", "reason", "Damaged")
            .created()
            .getString("id");
    admin.post("/v1/refunds/" + refund + "/process").ok();
    site.closeLedgersUntil("/v1/refunds/" + refund, "completed");
    // Only the refund fee of 1% is taken.
    assertThat(customer.balance("USDC")).isEqualTo(Amount.parse("1.98"));
    assertThat(used()).isEqualTo("1.9800000");
    JsonObject settlement =
        member
            .api()
            .post("/v1/settlements", "asset", "USDC", "destination", wallet.address())
            .created();
    assertFields(settlement, "amount", 18, "fee", 1);
    site.closeLedgersUntil("/v1/settlements/" + settlement.getString("id"), "completed");
    assertThat(wallet.balance("USDC")).isEqualTo(Amount.parse("18"));
    shop.expectBalance("1000");

    Member employee = site.member();
    String stream =
        member
            .api()
            .post(
                "/v1/streams",
                "recipient",
                employee.id(),
                "asset",
                "USDC",
                "rate_per_ledger",
                "10",
                "deposit",
                "10")
            .created()
            .getString("id");
    site.ledgers(2);
    String claim =
        employee
            .api()
            .post("/v1/streams/" + stream + "/claim", "withdraw", true)
            .ok()
            .getString("withdrawal");
    assertFields(employee.api().get("/v1/withdrawals/" + claim).ok(), "amount", 9, "fee", 1);
  }

  @Test
  void ofEightSimultaneousWithdrawalsOnTwoReplicasOneIsPaidAndSevenAreHeld() {
    admin.put(RULES, "review_above", "100", "fee", "1").ok();
    List<JsonObject> made;
    try (Gateway other = site.replica()) {
      List<Client> replicas = List.of(member.api(), member.api().at(other.url()));
      made = Wait.all(8, index -> withdraw(replicas.get(index % 2), "60").created());
    }
    List<JsonObject> held =
        made.stream()
            .filter(one -> "review_required".equals(one.getString("waiting_reason")))
            .toList();
    assertThat(held).hasSize(7).allMatch(one -> one.getString("status").equals("queued"));
    made.stream().filter(one -> !held.contains(one)).forEach(RulesFixture::confirmed);
    assertThat(admin.list("/v1/withdrawals?review=true")).hasSize(7);

    assertFields(
        admin.post(path(held.get(0)) + "/retry").ok(), "waiting_reason", "review_required");
    member.api().post(path(held.get(0)) + "/release").refused(403, "forbidden");
    Client operator = site.member("role", "operator").api();
    assertFields(
        operator.post(path(held.get(0)) + "/release").ok(),
        "review",
        "released",
        "waiting_reason",
        null);
    operator.post(path(held.get(0)) + "/release").refused(409, "invalid_status");
    assertFields(
        operator.post(path(held.get(1)) + "/reject").ok(),
        "status",
        "failed",
        "failure_code",
        "rejected");
    confirmed(held.get(0));

    assertThat(wallet.balance("USDC")).isEqualTo(Amount.parse("121"));
    shop.expectBalance("573");
    assertThat(used()).isEqualTo("420.0000000");
    assertThat(member.eventTypes(held.get(0).getString("id")))
        .contains("withdrawal.waiting", "withdrawal.released");
    site.assertBalanced();
  }

  @Test
  void anOperatorDoesNotReviewItsOwnCase() {
    admin.put(RULES, "review_above", "0").ok();
    Member operator = site.member("role", "operator");
    site.deposit(operator, "10", "USDC");
    String own = path(withdraw(operator.api(), "10").created());
    String toIt =
        path(
            member
                .api()
                .post(
                    "/v1/withdrawals",
                    "asset",
                    "USDC",
                    "amount",
                    "1",
                    "destination",
                    operator.wallet().address())
                .created());

    for (String action : List.of(own + "/release", own + "/reject", toIt + "/release")) {
      operator.api().post(action).refused(403, "forbidden");
    }
  }

  @Test
  void theDailyLimitIsExactOnTwoReplicasAndCanBeOverriddenAndRollsOver() {
    admin.put(RULES, "daily_limit", "100").ok();
    String friend = site.member().id();
    try (Gateway other = site.replica()) {
      List<Client> replicas = List.of(member.api(), member.api().at(other.url()));
      List<Answer> answers =
          Wait.all(
              24,
              index ->
                  replicas
                      .get(index % 2)
                      .post("/v1/transfers", "to", friend, "asset", "USDC", "amount", "10"));
      assertThat(answers).filteredOn(answer -> answer.status() == 201).hasSize(10);
      assertThat(answers).filteredOn(answer -> answer.status() == 422).hasSize(14);
    }
    withdraw("0.0000001").refused(422, "daily_limit_exceeded");

    admin.put(RULES + "/" + member.id(), "daily_limit", "150").ok();
    transfer(friend, "50").created();
    admin.put(RULES + "/" + member.id()).ok();
    site.ledgers(1, DAY_SECONDS - 600);
    transfer(friend, "1").refused(422, "daily_limit_exceeded");
    site.ledgers(1, 600);
    transfer(friend, "100").created();
  }

  @Test
  void pastTheGatewaysLimitPayoutsWaitAndSmallerOnesPass() {
    admin.put(RULES, "gateway_daily_limit", "100").ok();
    Client other = site.memberWith("100", "USDC").api();
    confirmed(withdraw("60").created());
    JsonObject waiting = withdraw(other, "60").created();
    assertFields(waiting, "status", "queued", "waiting_reason", "gateway_daily_limit");
    String gauge = "sluice_gateway_daily_limit_used_percent{asset=\"" + site.asset("USDC") + "\"}";
    Wait.until(() -> assertThat(site.ops().get("/metrics").body()).contains(gauge + " 60.0"));
    confirmed(withdraw(other, "40").created());

    assertFields(admin.get(RULES).ok(), "gateway_used", 100);
    assertFields(other.get(RULES).ok(), "gateway_used", null, "gateway_daily_limit", null);
    assertThat(wallet.balance("USDC")).isEqualTo(Amount.parse("101"));
    site.ledgers(1, DAY_SECONDS);
    confirmed(waiting);
    assertFields(admin.get(RULES).ok(), "gateway_used", 60);
  }

  @Test
  void payoutsThatQueuedBeforeTheGatewaysLimitOrOnAnotherReplicaCountToo() {
    admin.put(RULES, "review_above", "0").ok();
    List<JsonObject> held = Wait.all(8, index -> withdraw("30").created());
    admin.put(RULES, "gateway_daily_limit", "100").ok();

    try (Gateway other = site.replica()) {
      List<Client> replicas = List.of(admin, admin.at(other.url()));
      List<JsonObject> released =
          Wait.all(
              8, index -> replicas.get(index % 2).post(path(held.get(index)) + "/release").ok());
      released.stream()
          .filter(one -> one.getString("waiting_reason") == null)
          .forEach(RulesFixture::confirmed);
    }

    assertThat(wallet.balance("USDC")).isEqualTo(Amount.parse("91"));
    assertThat(admin.list("/v1/withdrawals?waiting=true"))
        .hasSize(5)
        .allMatch(one -> "gateway_daily_limit".equals(one.getString("waiting_reason")));
  }

  @Test
  void anApprovedWithdrawalStillWaitsForItsReview() {
    admin.put(RULES, "review_above", "10", "fee", "1").ok();
    Member approver = site.member();
    member
        .api()
        .put(
            "/v1/accounts/me/approval-policy",
            "approvers",
            JsonArray.of(approver.id()),
            "threshold",
            1)
        .ok();
    JsonObject asked = withdraw("20").created();
    shop.expectBalance("979");

    approver.api().post("/v1/approvals/" + asked.getString("reference") + "/approve").ok();

    assertFields(admin.get(path(asked)).ok(), "waiting_reason", "review_required", "fee", 1);
    assertThat(used()).isEqualTo("20.0000000");
  }

  @Test
  void onlyAnAdminSetsRulesAndAnAssetWithNoneCountsNothing() {
    member.api().put(RULES, "fee", "0").refused(403, "forbidden");
    site.member().api().get(RULES + "/" + member.id()).refused(404, "not_found");
    admin.put(RULES, "fee", "-1").invalid("fee");
    admin.put(RULES, "x402_fee_budget", "1").invalid("x402_fee_budget");
    admin.put(RULES + "/acct_nobody", "fee", "1").refused(404, "not_found");
    admin.put(RULES, "fee", "1").ok();
    assertThat(admin.list("/v1/withdrawal-rules")).hasSize(1);
    admin.put(RULES).ok();

    transfer(site.member().id(), "1").created();

    assertThat(site.sql("select key from outflow where key like '%" + member.id() + "'")).isEmpty();
  }
}
