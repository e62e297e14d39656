package dev.sluice.custody;

import static dev.sluice.custody.IssuerRig.withdraw;
import static dev.sluice.testing.Client.object;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.money.Amount;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.EntryKey;
import dev.sluice.testing.Answer;
import dev.sluice.testing.FaultyNode;
import dev.sluice.testing.Member;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;
import org.junit.jupiter.api.Test;

class ShortfallTest {
  private static final String WRITE_DOWNS = "/v1/custody/write-downs";

  @Test
  void aClawbackStopsTheAssetUntilTheGapIsPaidInOrWrittenDown() {
    try (IssuerRig site = new IssuerRig(1, null)) {
      site.replica();
      Member first = site.holder("100");
      Member second = site.holder("100");
      JsonObject payment =
          second.api().post("/v1/payments", "asset", "GOLD", "amount", "7").created();
      String paymentPath = "/v1/payments/" + payment.getString("id");
      writeDown(site, first, "1").refused(422, "no_shortfall");

      site.clawBack("100");

      site.awaitGap("GOLD", "100");
      first
          .api()
          .post("/v1/withdrawals", "asset", "GOLD", "amount", "100")
          .refused(503, "asset_stopped");
      first
          .api()
          .post("/v1/transfers", "to", second.id(), "asset", "GOLD", "amount", "1")
          .refused(503, "asset_stopped");
      assertThat(site.status("XLM").getBoolean("stopped")).isFalse();
      assertThat(site.warnings())
          .contains("is stopped by a shortfall of 100.0000000")
          .doesNotContain("debit");
      site.awaitMetric("sluice_custody_stopped{asset=\"" + site.asset("GOLD") + "\"}", 1);

      site.fund(payment.getJsonObject("deposit").getString("address"), "GOLD", "7");
      site.letRun("stopped deposits");
      assertThat(second.api().get(paymentPath).ok().getString("status")).isEqualTo("created");
      JsonObject kept = site.first("/v1/deposits?status=unmatched");
      assertThat(kept.getString("reason")).isEqualTo("asset_stopped");
      site.admin()
          .post("/v1/deposits/" + kept.getString("id") + "/assign", "account", "shortfall")
          .refused(409, "invalid_status");

      String tooMuch = site.payIn("101", "GOLD");
      site.admin().post(tooMuch, "account", "shortfall").refused(422, "exceeds_shortfall");
      site.admin().post(tooMuch, "account", first.id()).refused(503, "asset_stopped");
      site.admin().post(site.payIn("60", "GOLD"), "account", "shortfall").ok();
      writeDown(site, first, "41").refused(422, "exceeds_shortfall");
      writeDown(site, first, "30").created();
      site.letRun("solvency");
      assertThat(site.status("GOLD").getString("gap")).isEqualTo("10.0000000");
      writeDown(site, second, "10").created();

      site.assertBalanced();
      site.closeLedgersUntil(paymentPath, "confirmed");
      assertThat(first.balance("GOLD")).isEqualTo(Amount.parse("70"));
      assertThat(second.balance("GOLD")).isEqualTo(Amount.parse("97"));
      assertThat(first.api().get("/v1/events?type=write_down.*").ok().getJsonArray("data"))
          .hasSize(1);
      assertThat(
              first
                  .api()
                  .get("/v1/accounts/me/entries")
                  .ok()
                  .getJsonArray("data")
                  .getJsonObject(0)
                  .getString("kind"))
          .isEqualTo("write_down");
      assertThat(site.events("asset.stopped")).hasSize(1);
      assertThat(site.events("asset.resumed")).hasSize(1);
      site.closeLedgersUntil(withdraw(first, "70", "GOLD"), "confirmed");

      site.clawBack("5");
      site.awaitGap("GOLD", "5");
      site.admin().post(site.payIn("5", "GOLD"), "account", "shortfall").ok();
      site.letRun("solvency");
      assertThat(site.events("asset.stopped")).hasSize(2);
      assertThat(site.status("GOLD").getBoolean("stopped")).isFalse();
      site.assertBalanced();
    }
  }

  @Test
  void closingAStreamPaysNobodyElseWhileItsAssetIsStopped() {
    try (IssuerRig site = new IssuerRig(0, null)) {
      Member payer = site.holder("100");
      Member recipient = site.member();
      String earning = openStream(payer, recipient);
      String idle = openStream(payer, recipient, "cliff_at", "2200-01-01T00:00:00Z");
      site.ledgers(2);
      site.clawBack("10");
      site.awaitGap("GOLD", "10");

      payer.api().post(earning + "/close").refused(503, "asset_stopped");
      site.admin().post(earning + "/close", "reason", "Shortfall").refused(503, "asset_stopped");
      assertThat(recipient.balance("GOLD")).isEqualTo(Amount.ZERO);
      payer.api().post(earning + "/pause").ok();
      assertThat(payer.api().post(idle + "/close").ok().getString("refunded"))
          .isEqualTo("40.0000000");

      writeDown(site, payer, "10").created();
      Amount paid = Amount.parse(payer.api().post(earning + "/close").ok().getString("amount"));
      assertThat(recipient.balance("GOLD")).isEqualTo(paid).isNotEqualTo(Amount.ZERO);
      site.assertBalanced();
    }
  }

  @Test
  void theOperatorsOwnMoneyIsLostFirstAndAPayoutThatHasNotLeftHidesNothing() {
    try (IssuerRig site = new IssuerRig(1, "30")) {
      Member member = site.holder("100");
      site.clawBack("30");
      site.letRun("solvency");
      assertThat(site.events("asset.stopped")).isEmpty();

      site.node().on("sendTransaction", (parameters, truth) -> FaultyNode.error(-32603, "down"));
      site.closeLedgersUntil(withdraw(member, "50", "GOLD"), "submitted");
      site.clawBack("20");
      site.awaitGap("GOLD", "20");
      assertThat(site.first("/v1/withdrawals").getString("status")).isEqualTo("submitted");
      writeDown(site, member, "20").created();

      site.assertBalanced();
      assertThat(site.admin().get("/v1/audit").body()).contains("\"written_off\":\"20.0000000\"");
    }
  }

  @Test
  void neitherAPayoutInFlightNorALaggingNodeStopsAnAsset() {
    try (IssuerRig site = new IssuerRig(0, null)) {
      Member member = site.holder("100");
      site.node().on("getTransaction", (parameters, truth) -> FaultyNode.error(-32603, "down"));
      String path = withdraw(member, "60", "GOLD");
      site.until(() -> assertThat(member.wallet().balance("GOLD")).isEqualTo(Amount.parse("60")));
      site.letRun("solvency");
      site.node().heal();
      site.closeLedgersUntil(path, "confirmed");

      JsonArray keys =
          JsonArray.of(
              EntryKey.account(new Address(site.custody().address())).base64(),
              EntryKey.holding(new Address(site.custody().address()), site.asset("GOLD")).base64());
      JsonObject old = site.rpc("getLedgerEntries", JsonObject.of("keys", keys));
      site.node().on("getLedgerEntries", (parameters, truth) -> FaultyNode.result(old));
      site.deposit(member, "500", "GOLD");
      // Enough rows for the running total to be merged.
      site.sql(
          "insert into owed_change select 'native', 1 - 2 * (n % 2) from generate_series(1, 600) n");
      site.letRun("solvency");
      site.node().heal();

      assertThat(site.events("asset.stopped")).isEmpty();
      assertThat(site.sql("select 1 from owed_change")).hasSizeLessThan(10);
      site.assertBalanced();
    }
  }

  @Test
  void aFrozenTrustlineIsNamedAndItsPayoutsWait() {
    try (IssuerRig site = new IssuerRig(1, null)) {
      Member member = site.holder("100");

      site.freeze(true);

      site.until(() -> assertThat(site.events("asset.frozen")).hasSize(1));
      String path = withdraw(member, "5", "GOLD");
      assertThat(member.api().get(path).ok().getString("waiting_reason"))
          .isEqualTo("custody_frozen");
      assertThat(site.warnings()).contains("frozen custody's trustline for GOLD");
      site.awaitMetric("sluice_custody_frozen{asset=\"" + site.asset("GOLD") + "\"}", 1);
      site.awaitMetric("sluice_payouts_waiting{reason=\"custody_frozen\"}", 1);

      site.freeze(false);

      site.closeLedgersUntil(path, "confirmed");
      assertThat(site.events("asset.unfrozen")).hasSize(1);
      assertThat(site.warnings()).isEqualTo("[]");
    }
  }

  @Test
  void theAuditWarnsWithoutXlmForFeesAndTheHouseTakesOnlyXlm() {
    try (IssuerRig site = new IssuerRig(0, null)) {
      Member member = site.holder("10");
      assertThat(site.warnings()).isEqualTo("[]");
      site.admin().patch("/v1/assets/native", "opening_balance", "0.001").ok();
      assertThat(site.warnings()).contains("cannot pay network fees");
      String path = withdraw(member, "1", "GOLD");
      site.closeLedgersUntil(path, "waiting_reason", "operator_underfunded");
      assertThat(site.warnings()).contains("1 payouts wait as operator_underfunded");
      site.awaitMetric("sluice_payouts_waiting{reason=\"operator_underfunded\"}", 1);

      String usdc = site.payIn("3", "USDC");
      site.admin().post(usdc, "account", "house").refused(422, "house_takes_only_xlm");
      String xlm = site.payIn("5", "XLM");
      site.admin().patch("/v1/settings", "paused", true).ok();
      for (String account : List.of("house", "shortfall", member.id())) {
        site.admin().post(xlm, "account", account).refused(503, "paused");
      }
      site.admin().patch("/v1/settings", "paused", false).ok();
      site.admin().post(xlm, "account", "house").ok();

      site.closeLedgersUntil(path, "confirmed");
      assertThat(site.warnings()).isEqualTo("[]");
    }
  }

  @Test
  void anXlmShortfallWritesOffTheHouseAndTheOpeningBalance() {
    try (IssuerRig site = new IssuerRig(0, null)) {
      Member member = site.memberWith("50", "XLM");
      site.closeLedgersUntil(withdraw(member, "10", "XLM"), "confirmed");
      site.admin().post(site.payIn("5", "XLM"), "account", "house").ok();

      site.custody().apply(site.custody().payment(member.wallet().address(), "XLM", "115"));

      site.awaitGap("XLM", "10.00002");
      site.admin().post(site.payIn("10.00002", "XLM"), "account", "shortfall").ok();
      site.assertBalanced();
      assertThat(site.first(WRITE_DOWNS).getString("account")).isEqualTo("house");
      assertThat(site.warnings()).contains("cannot pay network fees");
    }
  }

  @Test
  void whileXlmIsShortItPaysNoFeesForOtherAssets() {
    try (IssuerRig site = new IssuerRig(0, null)) {
      Member member = site.holder("10");
      site.deposit(member, "50", "XLM");
      site.custody().apply(site.custody().payment(member.wallet().address(), "XLM", "110"));
      site.awaitGap("XLM", "10.00001");
      site.awaitMetric("sluice_custody_unexplained_debits", 2);
      String last = site.first("/v1/custody/debits").getString("id");
      site.admin().post("/v1/custody/debits/explain", "note", "A mistake", "through", last).ok();

      String path = withdraw(member, "1", "GOLD");
      site.letRun("payouts");
      site.letRun("solvency");

      assertThat(site.status("XLM").getString("gap")).isEqualTo("10.0000100");
      site.closeLedgersUntil(path, "waiting_reason", "operator_underfunded");
    }
  }

  private static Answer writeDown(IssuerRig site, Member member, String amount) {
    return site.admin()
        .post(
            WRITE_DOWNS,
            "account",
            member.id(),
            "asset",
            "GOLD",
            "amount",
            amount,
            "reason",
            "Clawback");
  }

  private static String openStream(Member payer, Member recipient, Object... dates) {
    JsonObject body =
        object(dates)
            .mergeIn(object("recipient", recipient.id(), "asset", "GOLD", "deposit", "40"))
            .put("rate", object("amount", "1", "per", "hour"));
    return "/v1/streams/"
        + payer.api().send("POST", "/v1/streams", body.encode()).created().getString("id");
  }
}
