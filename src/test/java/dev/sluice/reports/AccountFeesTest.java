package dev.sluice.reports;

import static dev.sluice.payments.Shop.assertFields;
import static dev.sluice.reports.Month.amount;
import static dev.sluice.reports.Month.objects;
import static dev.sluice.reports.Month.usdc;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.payments.Shop;
import dev.sluice.testing.Client;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wallet;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class AccountFeesTest {
  private final Sandbox site = Month.site();
  private final Client admin = site.admin();
  private final Shop shop = new Shop(site);
  private final String start = Month.now(site);
  private final List<Member> parties = new ArrayList<>(List.of(shop.merchant()));

  @AfterEach
  void theFeesOfAllAccountsSumToTheRevenue() {
    String period = "?from=" + start + "&to=" + Month.now(site);
    BigDecimal borne =
        parties.stream()
            .flatMap(
                party ->
                    objects(party.api().get("/v1/accounts/me/report" + period).ok(), "assets")
                        .stream())
            .map(section -> amount(section, "fees"))
            .reduce(BigDecimal.ZERO, BigDecimal::add);
    assertThat(borne)
        .isPositive()
        .isEqualTo(amount(usdc(admin.get("/v1/revenue" + period).ok()), "fees"));
  }

  @Test
  void aRemittancesFeeIsOnTheSendersRowOnly() {
    Member sender = party(site.memberWith("200", "USDC"));
    Member agent = party(Month.agent(site));
    Member integrator = party(site.member());
    admin.post("/v1/integrators", "account", integrator.id(), "fee_bps", 100).created();
    String id =
        sender
            .api()
            .post(
                "/v1/remittances",
                "agent",
                agent.id(),
                "asset",
                "USDC",
                "amount",
                "100",
                "integrator",
                integrator.id())
            .created()
            .getString("id");
    agent.api().post("/v1/remittances/" + id + "/confirm").ok();
    sender.api().post(Month.remit(sender, agent, "50") + "/cancel").ok();

    assertThat(rows(sender, ""))
        .extracting(row -> row.getString("fee"))
        .containsExactly("0.0000000", "2.5000000", "0.0000000", "0.0000000");
    assertFields(rows(sender, "").get(1), "amount", -100, "counterparty", agent.id());
    assertFields(rows(agent, "").get(0), "amount", 96.5, "fee", 0, "counterparty", sender.id());
    assertFields(rows(integrator, "").get(0), "amount", 1, "fee", 0, "counterparty", null);
  }

  @Test
  void aRefundToABalanceHasOneFeeAndAnEndedPeriodNeverChanges() {
    Member customer = party(site.memberWith("100", "USDC"));
    String payment = shop.charge("100");
    customer.api().post(payment + "/pay").ok();
    String refund =
        shop.api()
            .post(payment + "/refunds", "amount", "30", "reason", "Torn")
            .created()
            .getString("id");
    JsonObject before = shop.read("/v1/accounts/me/report");
    String end = before.getString("to");

    admin.post("/v1/refunds/" + refund + "/process").ok();

    assertThat(shop.read("/v1/accounts/me/report?to=" + end)).isEqualTo(before);
    assertThat(rows(shop.merchant(), "?from=" + end))
        .singleElement()
        .satisfies(
            row ->
                assertFields(
                    row, "kind", "refund.fee", "amount", 0, "fee", 0.3, "reference", refund));
    List<JsonObject> whole = rows(shop.merchant(), "");
    assertThat(whole).hasSize(2);
    assertFields(whole.get(0), "fee", 2, "counterparty", customer.id());
    assertFields(whole.get(1), "amount", -30, "fee", 0.3, "counterparty", customer.id());
    assertFields(
        rows(customer, "").get(2),
        "amount",
        29.7,
        "fee",
        0,
        "description",
        null,
        "counterparty",
        shop.merchant().id());
  }

  @Test
  void aPayoutsHashDoesNotAppearInAPeriodThatEndedBeforeIt() {
    Wallet customer = shop.customer("100");
    shop.paidBy(customer, "100");
    String id =
        shop.api()
            .post(
                "/v1/withdrawals",
                "asset",
                "USDC",
                "amount",
                "1",
                "destination",
                customer.address())
            .created()
            .getString("id");
    JsonObject before = shop.read("/v1/accounts/me/report");

    String hash = site.closeLedgersUntil("/v1/withdrawals/" + id, "confirmed").getString("tx_hash");

    assertThat(shop.read("/v1/accounts/me/report?to=" + before.getString("to"))).isEqualTo(before);
    assertFields(rows(shop.merchant(), "").get(0), "counterparty", customer.address());
    assertFields(
        rows(shop.merchant(), "").get(1), "tx_hash", hash, "counterparty", customer.address());
  }

  @Test
  void aSettlementThroughAnAgentHasItsFeeAndItsName() {
    Member agent = party(Month.agent(site));
    shop.paidBy(shop.customer("59"), "59");
    JsonObject settlement =
        shop.api()
            .post(
                "/v1/settlements",
                "asset",
                "USDC",
                "agent",
                agent.id(),
                "currency",
                "MXN",
                "rate",
                "17")
            .created();
    agent
        .api()
        .post(
            "/v1/remittances/" + settlement.getString("remittance") + "/confirm",
            "bank_reference",
            "SPEI-1")
        .ok();

    assertFields(
        rows(shop.merchant(), "").get(1), "fee", 1.4455, "settlement", settlement.getString("id"));
    List<String> csv = shop.api().get("/v1/accounts/me/report?format=csv").body().lines().toList();
    assertThat(csv.get(0)).endsWith(",tx_hash,ledger,entry,counterparty,settlement");
    assertThat(csv.get(3)).endsWith(agent.id() + "," + settlement.getString("id"));
  }

  @Test
  void aMerchantWhoseSplitsTakeEverythingStillBearsTheFee() {
    Member seller = party(site.member());
    shop.paidBy(
        shop.customer("100"),
        "100",
        "splits",
        List.of(JsonObject.of("to", seller.id(), "bps", 10_000)));

    assertThat(rows(shop.merchant(), ""))
        .singleElement()
        .satisfies(row -> assertFields(row, "amount", 0, "fee", 2));
    assertFields(
        rows(seller, "").get(0), "amount", 98, "fee", 0, "counterparty", shop.merchant().id());
  }

  @Test
  void theSandboxBooksByTheLedgersClock() {
    Wallet customer = shop.customer("20");
    shop.paidBy(customer, "10");
    site.ledgers(30, Month.DAY);
    shop.paidBy(customer, "10");

    List<Instant> times =
        rows(shop.merchant(), "").stream()
            .map(row -> Instant.parse(row.getString("created_at")))
            .toList();
    assertThat(Duration.between(times.get(0), times.get(1)).toDays()).isEqualTo(30);
    assertThat(rows(shop.merchant(), "?to=" + times.get(0).plus(Duration.ofDays(15)))).hasSize(1);
  }

  @Test
  void aCommissionIsACostOfThePlatformAndNoFeeOfTheAgent() {
    Member sender = party(site.memberWith("100", "USDC"));
    Member agent = party(site.member());
    admin.post("/v1/agents", "account", agent.id(), "commission_bps", 2000).created();
    agent.api().post(Month.remit(sender, agent, "100") + "/confirm").ok();

    assertFields(
        rows(agent, "").get(1),
        "kind",
        "remittance.commission",
        "amount",
        0.5,
        "fee",
        0,
        "counterparty",
        "fees");
    assertFields(
        usdc(admin.get("/v1/revenue?from=" + start).ok()),
        "fees",
        2.5,
        "commissions",
        0.5,
        "net",
        2);
  }

  @Test
  void aWithdrawalsFeeCountsOnlyIfItIsPaid() {
    Member member = party(site.memberWith("100", "USDC"));
    String wallet = shop.customer("1").address();
    String rules = "/v1/assets/USDC/withdrawal-rules";
    admin.put(rules, "fee", "0.5").ok();
    try {
      for (String destination : List.of(wallet, site.wallet().address())) {
        String id =
            member
                .api()
                .post(
                    "/v1/withdrawals", "asset", "USDC", "amount", "10", "destination", destination)
                .created()
                .getString("id");
        site.closeLedgersUntil(
            "/v1/withdrawals/" + id, destination.equals(wallet) ? "confirmed" : "failed");
      }
    } finally {
      admin.put(rules).ok();
    }

    List<JsonObject> rows = rows(member, "");
    assertThat(rows).hasSize(4);
    assertFields(rows.get(1), "amount", -10.5, "fee", 0.5);
    assertFields(rows.get(2), "amount", -10.5, "fee", 0);
    assertFields(rows.get(3), "amount", 10.5, "fee", 0);
    assertFields(
        objects(usdc(admin.get("/v1/revenue?from=" + start).ok()), "kinds").get(0),
        "kind",
        "withdrawal",
        "amount",
        0.5);
  }

  @Test
  void aHeldSplitIsALineOfItsOwnAndARefundsShareComesOutOfIt() {
    Member seller = party(site.member());
    String line = site.asset("USDC") + " split_escrow";
    String payment =
        shop.paidBy(
            shop.customer("100"),
            "100",
            "splits",
            List.of(JsonObject.of("to", seller.id(), "bps", 5000, "hold_seconds", 3600)));
    assertThat(Month.lines(admin, Month.now(site)).get(line)).isEqualByComparingTo("49");
    String refund =
        "/v1/refunds/"
            + shop.api()
                .post(payment + "/refunds", "amount", "50", "reason", "Torn")
                .created()
                .getString("id");
    admin.post(refund + "/process").ok();
    site.closeLedgersUntil(refund, "completed");
    assertThat(Month.lines(admin, Month.now(site)).get(line)).isEqualByComparingTo("24.5");

    site.ledgers(1, 3600);

    assertThat(Month.lines(admin, Month.now(site))).doesNotContainKey(line);
    assertFields(rows(shop.merchant(), "").get(1), "amount", -25.5, "fee", 0.5);
    assertFields(
        rows(seller, "").get(0), "amount", 24.5, "fee", 0, "counterparty", shop.merchant().id());
  }

  private Member party(Member member) {
    parties.add(member);
    return member;
  }

  private static List<JsonObject> rows(Member member, String query) {
    return objects(usdc(member.api().get("/v1/accounts/me/report" + query).ok()), "movements");
  }
}
